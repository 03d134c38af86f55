using System.Text.Json;
using Cinefleet.Coordinator.Control;
using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Simulator.Chaos;
using Cinefleet.Simulator.Scoring;
using Cinefleet.Simulator.World;

namespace Cinefleet.Simulator.Tests.Control;

/// <summary>
/// A whole production on virtual time, with the invariants checked at every step and the journal kept for a failure's message.
/// </summary>
internal sealed class Show
{
    /// <summary>One rider on a straight road past the pit. A test adds its shots, and whatever else it needs.</summary>
    public const string Road = """
        cinefleet: 1
        name: Road
        origin: {lat: 48.1, lon: 11.5, amsl: 500}
        bases: [{id: pit, position: [130, -35, 0], swap_time: 20}]

        """;

    public const string Rider = "targets: [{id: rider, route: [[0, 0], [600, 0]], speed: 3}]\n";
    public const string OneDrone = "drones: [{id: red, speed: 12, endurance: 600}]\n";
    public const string TwoDrones = "drones: [{id: red, speed: 12, endurance: 600}, {id: blue, speed: 12, endurance: 600}]\n";
    public const string LongChase = "shots: [{id: chase, type: chase, target: rider, start: 30, duration: 70}]\n";

    private readonly Mission mission;

    public Show(string yaml, Func<VirtualSettings, VirtualSettings>? settings = null)
        : this(MissionLoader.Parse(yaml), settings)
    {
    }

    public Show(Mission mission, Func<VirtualSettings, VirtualSettings>? settings = null)
    {
        var usual = new VirtualSettings { StepS = 0.1 };
        (this.mission, Flight) = (mission, new(mission, settings?.Invoke(usual) ?? usual));
        Flight.Coordinator.Journal.Written += Journal.Add;
    }

    public VirtualFlight Flight { get; }

    public List<JournalEntry> Journal { get; } = [];

    public MissionControl Control => Flight.Coordinator.Control!;

    public MissionView View => Control.ViewMission(Flight.Coordinator.OwnS);

    public string Story => string.Join(
        '\n',
        Journal.Select(entry =>
            $"{entry.ClockS - (Flight.Coordinator.Control?.EpochS ?? Journal[0].ClockS),7:0.0} {entry.Text}"));

    public static VirtualSettings WithoutReplanning(VirtualSettings settings) =>
        settings with { Control = settings.Control with { Replanning = false } };

    public static VirtualSettings ByHand(VirtualSettings settings) => settings with { Directs = false };

    public DroneView Drone(string id) => Control.ViewDrones(Flight.Coordinator.OwnS).Single(drone => drone.Id == id);

    public bool IsArmed(string id) => Flight[id].Copter.Truth.Armed;

    /// <summary>The drone that is on that shot now.</summary>
    public string On(string shotId) => Control.ViewDrones(Flight.Coordinator.OwnS).Single(drone => drone.Shot == shotId).Id;

    public void Suffer(string fault) => Flight.Scene.Inject(Fault.Parse(fault, mission));

    public OperatorReply Ask(
        OperatorAction action, string? drone = null, Func<OperatorRequest, OperatorRequest>? details = null) =>
        Flight.Coordinator.Ask(action, request => (details?.Invoke(request) ?? request) with { Drone = drone })!;

    public void Do(OperatorAction action, string? drone = null, Func<OperatorRequest, OperatorRequest>? details = null)
    {
        var reply = Ask(action, drone, details);
        Assert.True(reply.Accepted, reply.Text);
    }

    public void Edit(OperatorAction action, string shot) =>
        Do(action, details: request => request with { Shot = JsonElement.Parse(shot) });

    public Show Until(Func<bool> done, double withinS = 120)
    {
        string? broken = null;
        var met = Flight.RunUntil(() => (broken = Invariants.Broken(mission, Flight)) is not null || done(), withinS);
        Check(met && broken is null, broken ?? "It did not happen in time.");
        return this;
    }

    public Show UntilReady() => Until(() => Flight.View?.Phase == MissionPhase.Ready);

    public Show To(double missionS) => Until(() => Flight.Scene.MissionS >= missionS, missionS + 60);

    public RehearsalReport ToEnd()
    {
        Until(() => Flight.View?.Phase == MissionPhase.Finished && Flight.Drones.All(drone => !drone.Copter.Truth.Armed), 900);
        var report = Flight.Scene.Report();
        TestContext.Current.TestOutputHelper?.WriteLine(
            $"Filmed {report.Filmed:0.0} of {report.Requested:0.0} s with {report.Replans} new plans.\n{Story}");
        return report;
    }

    public void Check(bool holds, string what) => Assert.True(holds, $"{what}\n{Story}");
}
