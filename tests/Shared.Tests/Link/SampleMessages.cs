using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Shots;
using Cinefleet.Targets;
using Cinefleet.Zones;

namespace Cinefleet.Tests.Link;

/// <summary>One of each message, as stored in tests/Fixtures/v1/wire.</summary>
internal static class SampleMessages
{
    public static OrderStamp Stamp { get; } = new("run-1", 7, 105);

    public static Trajectory Path { get; } = new([new(0, new(0, 0, 0)), new(10, new(5, -2.5, 12))]);

    public static Telemetry Telemetry { get; } = new("red", 100.5, FlightPhase.TakingOff, new(1, 2, 3), new(0, 0, 2.5), 0.75)
    {
        Airborne = true,
        Diversion = Diversion.LandNow,
        HeadingDeg = 90,
        VoltageV = 16.2,
        BatteryToHome = 0.05,
        BaseId = "pit",
        ShotId = "opening",
        Recording = true,
        OnShot = true,
        Camera = new(45, -30),
        RunId = "run-1",
        EpochS = 20,
        BriefingRevision = 1,
        PlanRevision = 2,
        LastSequence = 7,
    };

    public static Briefing Briefing { get; } = new(
        "red", Stamp, 1, new(37.2, -5.88, 30), new(0.2, 5, 5, 8, double.PositiveInfinity, 3, 5, 5, 7, 4),
        [new("red", "pit", 12, 900, 1, new(2.5, 2.5, 1.5), new(0, 6))],
        [new("pit", Path, 60, 10)],
        new Airspace([new("stand", [new(0, 0), new(9, 0), new(0, 9)], [[new(1, 1), new(2, 1), new(1, 2)]], 2, 25)], []),
        [new("leader", [new(0, 0, 0), new(100, 0, 0)], 15, Virtual: false)]);

    public static Shot Chase { get; } = new("opening", ShotType.Chase, 10)
    {
        TargetId = "leader",
        Offset = new(new(-10, -8), new(0, 0), new(6, 6)),
        LookAtTarget = "leader",
        Framing = Framing.MediumCloseUp,
    };

    public static FlightPlan Plan { get; } = new(
        "red", Stamp, 2, 1,
        [new(SegmentKind.Takeoff, Path, BaseId: "pit"), new(SegmentKind.Film, Path.Delayed(10), "opening")],
        [
            new(Chase, 10),
            new(
                new("round", ShotType.Orbit, 5)
                {
                    TargetId = "leader",
                    Orbit = new(new(9, 9), new(0, 90), new(8, 8)),
                    LookAtPoint = Enu.Zero,
                },
                20),
            new(
                new("sweep", ShotType.FlyThrough, 10) { Track = Path, PanTilt = new(new(0, 20), new(-10, -10), FromNorth: true) },
                30),
        ],
        [new("leader", Pace.Steady(0, 100, 5))],
        Release: true);

    public static Clearance Clearance { get; } = new(
        99.8,
        new([new(0, 0, 8), new(9, 0, 8)], 3, [new(new(0, 1, 0), -2)]),
        new([new(9, 0, 8), new(9, 0, 0)], "pit"),
        IsSole: false);

    public static Dictionary<string, Message> ByName { get; } = new()
    {
        ["presence"] = new Presence("red", true, "1.0.0"),
        ["telemetry"] = Telemetry,
        ["intent"] = new Intent("red", 100, Path),
        ["ack"] = new Acknowledgement("red", 7, "too late"),
        ["notice"] = new Notice("red", Severity.Warning, "autopilot", "PreArm: Need Position Estimate"),
        ["preflight"] = new Preflight("red", [new("fix", Grade.Pass, "12 satellites")]),
        ["ping"] = new ClockPing("red", 3.25),
        ["pong"] = new ClockPong("red", 3.25, "run-1", 100),
        ["clearance-request"] = new ClearanceRequest(
            "red", 100, AirNeed.Onward, [99.8], 99.8, [new(0, 0, 8), new(4, 0, 8)], [new(9, 0, 8)], [new(20, 0, 8)])
        {
            Unanswered = Clearance,
        },
        ["clearance-reply"] = new ClearanceReply("red", 99.8, Clearance, [new(new(1, 0, 0), -6)]),
        ["briefing"] = Briefing,
        ["plan"] = Plan,
        ["command"] = new DroneCommand("red", Stamp, CommandKind.Start, 20),
        ["fix"] = new TargetFix("leader", 1.7e9, 37.2, -5.88)
        {
            AmslM = 31,
            AccuracyM = 0.3,
            EastMps = 5,
            NorthMps = 0,
            SpeedAccuracyMps = 0.15,
            Rtk = true,
        },
        ["offset"] = new ImageOffset("red", 0.25, -0.5),
    };
}
