namespace Cinefleet.Agent.Tracking;

/// <summary>
/// The covariance of position (P), velocity (V) and acceleration (A) on one axis. Fixes are as good east as north,
/// so both axes share it, and a Kalman step needs no matrix library.
/// </summary>
internal readonly record struct Covariance(double PP, double PV, double PA, double VV, double VA, double AA)
{
    public static Covariance operator +(Covariance a, Covariance b) =>
        new(a.PP + b.PP, a.PV + b.PV, a.PA + b.PA, a.VV + b.VV, a.VA + b.VA, a.AA + b.AA);

    public static Covariance operator *(Covariance a, double k) =>
        new(a.PP * k, a.PV * k, a.PA * k, a.VV * k, a.VA * k, a.AA * k);

    /// <summary>What the gap between two opinions adds to their mixture, as a mean of both axes.</summary>
    public static Covariance Between(in Kinematics one, in Kinematics other)
    {
        var (p, v, a) = one + (other * -1);
        return new Covariance(p.Dot(p), p.Dot(v), p.Dot(a), v.Dot(v), v.Dot(a), a.Dot(a)) * 0.5;
    }

    public Covariance After(double t, ProcessNoise noise)
    {
        const double Tau = Kinematics.ManoeuvreS;
        var left = Math.Exp(-t / Tau);
        var toV = Tau * (1 - left);
        var toP = Tau * (t - toV);
        var pp = PP + (t * PV) + (toP * PA);
        var pv = PV + (t * VV) + (toP * VA);
        var pa = PA + (t * VA) + (toP * AA);
        var vv = VV + (toV * VA);
        var va = VA + (toV * AA);
        var carried =
            new Covariance(pp + (t * pv) + (toP * pa), pv + (toV * pa), left * pa, vv + (toV * va), left * va, left * left * AA);

        var t2 = t * t;
        var t3 = t * t * t;
        var byAcceleration = new Covariance(t3 / 3, t2 / 2, 0, t, 0, 0);
        var byJerk = new Covariance(t3 * t2 / 20, t2 * t2 / 8, t3 / 6, t3 / 3, t2 / 2, t);
        return carried + (byAcceleration * noise.AccelerationNoise) + (byJerk * noise.JerkNoise);
    }
}

/// <summary>One way of moving, as the power of the white noise that drives it (m²/s³ and m²/s⁵).</summary>
internal readonly record struct ProcessNoise(double AccelerationNoise, double JerkNoise);
