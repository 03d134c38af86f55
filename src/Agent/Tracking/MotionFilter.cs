using System.Runtime.CompilerServices;
using Cinefleet.Geometry;

namespace Cinefleet.Agent.Tracking;

/// <summary>
/// An interacting-multiple-model Kalman filter. One model each for cruising, cornering and swerving runs on every fix,
/// and those that foresaw it best count most. So it is calm on a straight and quick in a bend.
/// </summary>
internal struct MotionFilter
{
    private const int ModelCount = 3;
    private const double SwitchesPerS = 0.06;
    private const double UnknownSigmaMps = 15;
    private const double UnknownSigmaMps2 = 0.5;
    private const double GateSigmas = 4;

    // Receivers overstate their accuracy, so a miss this small is never called an outlier.
    private const double GateM = 3;
    private const double GateMps = 3;

    private static readonly ProcessNoise Cruising = new(0.02, 0.001);
    private static readonly ProcessNoise Cornering = new(0.05, 1.5);
    private static readonly ProcessNoise Swerving = new(1.5, 7);
    private static readonly ProcessNoise[] ModelNoises = [Cruising, Cornering, Swerving];

    private ModelStates models;
    private Covariance covariance;

    public MotionFilter(in Measurement first)
    {
        var sigmaMps = first.Velocity is null ? UnknownSigmaMps : first.SigmaMps;
        T = first.T;
        Mean = new(first.Position, first.Velocity ?? default, default);
        covariance = new(first.SigmaM * first.SigmaM, 0, 0, sigmaMps * sigmaMps, 0, UnknownSigmaMps2 * UnknownSigmaMps2);
        ((Span<ModelState>)models).Fill(new(Mean, covariance, 1.0 / ModelCount));
    }

    /// <summary>The time of the last fix, by the sender's clock.</summary>
    public double T { get; private set; }

    public Kinematics Mean { get; private set; }

    public readonly double SigmaMps => Math.Sqrt(covariance.VV);

    public readonly double SigmaMAfter(double seconds) => Math.Sqrt(covariance.After(seconds, ModelNoises[1]).PP);

    /// <summary>Takes in a later fix. Returns false, and stays as it was, for one that not even a swerve explains.</summary>
    public bool TryUpdate(in Measurement fix)
    {
        var seconds = fix.T - T;
        var expected = Mean.After(seconds);
        var widest = covariance.After(seconds, ModelNoises[^1]);
        if (fix.Position.DistanceTo(expected.Position) > GateM + (GateSigmas * Math.Sqrt(widest.PP + (fix.SigmaM * fix.SigmaM))))
        {
            return false;
        }

        var gateMps = GateMps + (GateSigmas * Math.Sqrt(widest.VV + (fix.SigmaMps * fix.SigmaMps)));
        Update(fix.Velocity?.DistanceTo(expected.Velocity) > gateMps ? fix with { Velocity = null } : fix, seconds);
        return true;
    }

    private void Update(in Measurement fix, double seconds)
    {
        var switched = (1 - Math.Exp(-SwitchesPerS * seconds)) / ModelCount;
        Span<double> weights = stackalloc double[ModelCount];
        Span<double> scores = stackalloc double[ModelCount];
        var before = models;
        var best = double.NegativeInfinity;
        for (var m = 0; m < ModelCount; m++)
        {
            for (var from = 0; from < ModelCount; from++)
            {
                weights[from] = before[from].Weight * (from == m ? 1 - ((ModelCount - 1) * switched) : switched);
            }

            var mixed = Mix(before, weights);
            models[m] = new(mixed.Mean.After(seconds), mixed.Covariance.After(seconds, ModelNoises[m]), 0);
            scores[m] = Math.Log(mixed.Weight) + models[m].Observe(fix);
            best = Math.Max(best, scores[m]);
        }

        for (var m = 0; m < ModelCount; m++)
        {
            weights[m] = Math.Exp(scores[m] - best);
        }

        (Mean, covariance, var total) = Mix(models, weights);
        for (var m = 0; m < ModelCount; m++)
        {
            models[m].Weight = weights[m] / total;
        }

        T = fix.T;
    }

    private static ModelState Mix(in ModelStates parts, ReadOnlySpan<double> weights)
    {
        var mean = default(Kinematics);
        var spread = default(Covariance);
        var total = 0.0;
        for (var m = 0; m < ModelCount; m++)
        {
            mean = mean + (parts[m].Mean * weights[m]);
            total = total + weights[m];
        }

        mean *= 1 / total;
        for (var m = 0; m < ModelCount; m++)
        {
            spread += (parts[m].Covariance + Covariance.Between(parts[m].Mean, mean)) * (weights[m] / total);
        }

        return new(mean, spread, total);
    }

    [InlineArray(ModelCount)]
    private struct ModelStates
    {
        private ModelState first;
    }

    private record struct ModelState(Kinematics Mean, Covariance Covariance, double Weight)
    {
        /// <summary>Returns the logarithm of the fix's likelihood.</summary>
        public double Observe(in Measurement fix)
        {
            var c = Covariance;
            var score = Correct(fix.Position - Mean.Position, c.PP + (fix.SigmaM * fix.SigmaM), c.PP, c.PV, c.PA);
            c = Covariance;
            return fix.Velocity is { } velocity
                ? score + Correct(velocity - Mean.Velocity, c.VV + (fix.SigmaMps * fix.SigmaMps), c.PV, c.VV, c.VA)
                : score;
        }

        // p, v and a are the state's covariances with what was measured.
        private double Correct(Flat miss, double variance, double p, double v, double a)
        {
            Mean += new Kinematics(miss * p, miss * v, miss * a) * (1 / variance);
            Covariance += new Covariance(p * p, p * v, p * a, v * v, v * a, a * a) * (-1 / variance);
            return (-miss.Dot(miss) / (2 * variance)) - Math.Log(variance);
        }
    }
}
