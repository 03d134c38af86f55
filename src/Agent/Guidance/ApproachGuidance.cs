using Cinefleet.Agent.Safety;
using Cinefleet.Geometry;

namespace Cinefleet.Agent.Guidance;

/// <summary>Down a funnel over the place where the sortie lands. Off its centre the drone keeps its height.</summary>
internal readonly struct ApproachGuidance(FlightInstant at)
{
    public const double TouchMps = 0.5;

    /// <summary>The autopilot lands the last metres: a few over a pad, more over ground whose height is a guess.</summary>
    private const double FinalOverPadM = 2;

    private const double FinalElsewhereM = 5;

    /// <summary>This low it may be touching, and only a steady sink lets the autopilot see that it has landed.</summary>
    private const double CommittedM = 0.7;

    /// <summary>From <see cref="FinalOverPadM"/> over a moving deck to standing on it, with a second to spare.</summary>
    private const double SettlingS = 5;

    private const double FunnelFootM = 1;
    private const double FunnelSlope = 0.15;
    private const double FunnelPerSpeedS = 0.1;

    public MotionState Pad { get; } = at.PadAt(at.Sortie.Landing.BaseId, at.Sortie.Landing.Path.Last);

    public double HeightM => at.Position.Up - Pad.Position.Up;

    /// <summary>Near enough to begin the descent.</summary>
    public bool IsOverPad => Offness < 2;

    /// <summary>So far off that it must make a new approach.</summary>
    public bool HasLostPad => Offness > 3;

    /// <summary>The autopilot's landing holds still over the ground, so onto a moving deck the agent flies all the way.</summary>
    public bool IsLowEnough => MaySink && !Venue.IsMoving(Pad) && HeightM <= FinalFromM;

    /// <summary>Where an approach ends and the descent begins.</summary>
    public MotionState Overhead
    {
        get
        {
            var path = at.Sortie.Landing.Path;
            var heightM = Math.Max(at.Venue.Margins.MinHeightM, path.First.Up - path.Last.Up);
            return Pad with { Position = Pad.Position + (Enu.Skyward * heightM) };
        }
    }

    /// <summary>As far as a moving deck can carry the pad during the last metres of the descent.</summary>
    public Enu SettlesAt => Pad.Position + (Pad.Velocity * (SettlingS * Math.Clamp(HeightM / FinalOverPadM, 0, 1)));

    public bool MayBeTouching => HeightM < CommittedM;

    /// <summary>Near enough over a moving deck to be stopped by it, given the errors of both their heights.</summary>
    public bool MayMeetDeck => Venue.IsMoving(Pad) && HeightM < FinalElsewhereM && !HasLostPad;

    public bool IsCommitted => MayBeTouching && !HasLostPad;

    /// <summary>Once it is among their heads, it is soonest out of their way by going on down.</summary>
    public bool WaitsForPeople => HeightM > at.Venue.Margins.TargetHeightM && at.Venue.IsAboutToBePassed(Pad, FinalS);

    public bool MaySink => (Offness < 1 && !WaitsForPeople) || IsCommitted;

    /// <summary>The autopilot's own landing stops for nobody, and over doubtful ground it is long.</summary>
    private double FinalS => at.Venue.Margins.LandingS + (Math.Min(HeightM, FinalFromM) / TouchMps);

    /// <summary>The height over the pad from which the autopilot lands it.</summary>
    private double FinalFromM =>
        at.Sortie.Landing.BaseId is null ? HighestGroundM + FinalElsewhereM - Pad.Position.Up : FinalOverPadM;

    private double HighestGroundM => Math.Max(Pad.Position.Up, at.Venue.Terrain.SafeHeightAt(Pad.Position.Flat));

    /// <summary>How far it is from straight over the pad, in widths of the funnel at its height.</summary>
    private double Offness => at.Position.Flat.DistanceTo(Pad.Position.Flat)
        / (FunnelFootM + (FunnelSlope * Math.Max(0, HeightM)) + (FunnelPerSpeedS * Pad.Velocity.Length));

    public Demand Demand()
    {
        var sinkMps = MaySink ? Math.Min(Math.Max(HeightM / 2, TouchMps), at.Venue.Drone.Agility.DescentMps) : 0;

        // One that cannot keep up with a moving deck must not be left skimming the ground behind it.
        var upM = MaySink || !Venue.IsMoving(Pad) ? at.Position.Up : Math.Max(at.Position.Up, Pad.Position.Up + FinalOverPadM);
        return new(new(Pad.Position with { Up = upM }, Pad.Velocity - (Enu.Skyward * sinkMps), Enu.Zero), OverPad: true);
    }
}
