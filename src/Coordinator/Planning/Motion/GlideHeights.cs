using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Routing;

namespace Cinefleet.Coordinator.Planning.Motion;

/// <summary>
/// Holds a glide over hills against the limits of height. An end that is too low, such as a pad or a low shot, is forgiven its
/// shortfall for as long as a gentle climb takes. But only right at that end may a stop come too near the safe ground.
/// </summary>
internal struct GlideHeights
{
    /// <summary>The finest and the coarsest steps at which it is looked at. The coarse ones are for a straight cruise.</summary>
    public const double StepS = 0.5;
    private const double LongestStrideM = 80;

    private const double SlackM = 1;
    private const double StopSlackM = 0.5;
    public const double LeastRoomM = HeightLimits.LeastStopRoomM - StopSlackM;
    private const double GraceS = 1.5;
    private const double RecoveryMps = 0.7;

    private readonly DirectTransit glide;
    private readonly HeightLimits heights;
    private readonly Agility agility;
    private Standing? first;
    private Standing? last;

    private GlideHeights(in DirectTransit glide, HeightLimits heights, Agility agility)
    {
        this.glide = glide;
        this.heights = heights;
        this.agility = agility;
    }

    public static bool AreKept(in DirectTransit glide, HeightLimits heights, Agility agility) =>
        new GlideHeights(glide, heights, agility).AreKept();

    /// <summary>
    /// The least room that a stop must have next to a waypoint. Only one that is itself too low, such as a pad's, is allowed
    /// less than any other place.
    /// </summary>
    public static double LeastRoomBesideM(in Waypoint end, HeightLimits heights, Agility agility) =>
        heights.StopRoomM(end.Position, Enu.Zero, agility) < LeastRoomM
            ? heights.StopRoomM(end.Position, end.Velocity, agility) - StopSlackM
            : LeastRoomM;

    private bool AreKept()
    {
        var cruiseFromS = glide.From.T + Math.Max(glide.Level.FirstS, glide.Rise.FirstS);
        var cruiseToS = glide.To.T - Math.Max(glide.Level.LastS, glide.Sink.LastS);
        var longestS = LongestStrideM / Math.Max(glide.Level.Cruise.Length, 1);
        var strideS = longestS;
        var mayBeTooHigh = !heights.IsTooHigh(glide.From.Position) && !heights.IsTooHigh(glide.To.Position);
        for (var t = glide.From.T + StepS; t < glide.To.T;)
        {
            var position = glide.At(t);
            if ((mayBeTooHigh || position.Up > Math.Max(glide.From.Position.Up, glide.To.Position.Up))
                && heights.IsTooHigh(position))
            {
                return false;
            }

            var untilS = Math.Min(t + strideS, cruiseToS);
            if (t >= cruiseFromS && untilS > t + StepS && IsWellClear(t, untilS))
            {
                t = untilS;
                strideS = Math.Min(2 * strideS, longestS);
            }
            else if (IsClear(t, position))
            {
                t += StepS;
                strideS = Math.Max(strideS / 2, 2 * StepS);
            }
            else
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A glide climbs first and sinks last, so on any stretch it is lowest at an end.</summary>
    private readonly bool IsWellClear(double fromS, double toS)
    {
        var (from, to) = (glide.At(fromS), glide.At(toS));
        var velocity = VelocityAt(toS);
        return Math.Min(from.Up, to.Up) - HeightLimits.StopSinkM(Math.Min(velocity.Up, VelocityAt(fromS).Up))
            >= heights.FloorM(from.Flat, HeightLimits.StopEnd(to, velocity, agility)) - SlackM;
    }

    private bool IsClear(double t, Enu position)
    {
        var (sinceS, untilS) = (t - glide.From.T, glide.To.T - t);
        var here = StandingOf(position, VelocityAt(t));
        var stopsClear = here.StopRoomM >= LeastRoomM
            || (sinceS <= GraceS && here.StopRoomM >= LeastRoomBesideM(glide.From, heights, agility))
            || (untilS <= GraceS && here.StopRoomM >= LeastRoomBesideM(glide.To, heights, agility));
        return stopsClear
            && (here.ShortfallM <= SlackM
                || here.ShortfallM <= SlackM + (first ??= StandingOf(glide.From.Position, glide.From.Velocity)).ForgivenM(sinceS)
                || here.ShortfallM <= SlackM + (last ??= StandingOf(glide.To.Position, glide.To.Velocity)).ForgivenM(untilS));
    }

    private readonly Enu VelocityAt(double t)
    {
        var (beforeS, afterS) = (Math.Max(glide.From.T, t - (StepS / 2)), Math.Min(glide.To.T, t + (StepS / 2)));
        return (glide.At(afterS) - glide.At(beforeS)) / (afterS - beforeS);
    }

    private readonly Standing StandingOf(Enu position, Enu velocity)
    {
        var stopRoomM = heights.StopRoomM(position, velocity, agility);
        return new(
            stopRoomM,
            Math.Max(heights.FloorM(position.Flat, position.Flat) - position.Up, heights.TransitStopRoomM - stopRoomM));
    }

    /// <param name="ShortfallM">How much too low it is for a transit.</param>
    private readonly record struct Standing(double StopRoomM, double ShortfallM)
    {
        public double ForgivenM(double awayS) => Math.Max(0, ShortfallM - (RecoveryMps * Math.Max(0, awayS - GraceS)));
    }
}
