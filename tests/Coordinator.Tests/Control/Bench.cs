using System.Text.Json;
using System.Text.Json.Nodes;
using Cinefleet.Coordinator.Control;
using Cinefleet.Coordinator.Control.Protocol;
using Cinefleet.Coordinator.Control.Replanning;
using Cinefleet.Coordinator.Control.State;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Journal;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Missions.Reading;
using Cinefleet.Messages;
using Cinefleet.Terrain;

namespace Cinefleet.Coordinator.Tests.Control;

/// <summary>
/// Mission control with puppets for drones, a clock that a test turns, and planning that takes no time unless told to.
/// </summary>
internal sealed class Bench : IOutbox
{
    public const double UtcAtZeroS = 1_800_000_000;

    public const string Yaml = """
        cinefleet: 1
        name: Bench
        origin: {lat: 48.1, lon: 11.5, amsl: 500}
        bases: [{id: pit, position: [100, -35, 0], swap_time: 20}]
        drones: [{id: red, speed: 12, endurance: 600}, {id: blue, speed: 12, endurance: 600}]
        events: [{id: gun, time: 200}]
        targets: [{id: rider, route: [[0, 0], [900, 0]], speed: 3}]
        shots:
          - {id: chase, type: chase, target: rider, start: 30, duration: 30}
          - {id: side, type: lateral, target: rider, after: chase, delay: 10, duration: 20, left: 15}

        """;

    private const double StepS = 0.1;

    private readonly Queue<Order> underWay = [];
    private readonly Mission mission;
    private double bootS;
    private long sequence;

    public Bench(string yaml = Yaml, IJournal? journal = null, ControlSettings? settings = null, TerrainGrid? grid = null)
    {
        mission = MissionLoader.Parse(yaml);
        mission = grid is null ? mission : mission with { Grid = grid };
        Journal = journal ?? new MemoryJournal();
        Puppets = mission.Drones.ToDictionary(drone => drone.Id, drone => new Puppet(drone, mission.Bases[0]));
        Control = new(mission, settings ?? Settings, this, Journal);
    }

    public static ControlSettings Settings { get; } = new("bench", UtcAtZeroS) { FirstPlan = new(Effort: 0.004) };

    public MissionControl Control { get; private set; }

    public IJournal Journal { get; private set; }

    public Dictionary<string, Puppet> Puppets { get; }

    public List<Message> Sent { get; } = [];

    public List<PlanningJob> Jobs { get; } = [];

    /// <summary>False leaves the jobs to the test.</summary>
    public bool Plans { get; set; } = true;

    public double TrueS { get; private set; }

    public double NowS => TrueS - bootS;

    public MissionView View => Control.ViewMission(NowS);

    public Puppet On(string shotId) => Puppets[View.Shots.Single(shot => shot.Id == shotId).Planned[0].Drone];

    public Puppet Other(Puppet one) => Puppets.Values.Single(puppet => puppet != one);

    public DroneView Drone(Puppet puppet) => Control.ViewDrones(NowS).Single(drone => drone.Id == puppet.Id);

    public Alert[] AlertsOf(Puppet puppet) => Array.FindAll(View.Alerts, alert => alert.Subject == puppet.Id);

    public PlanningJob TakeJob()
    {
        Assert.True(Control.TryTakeJob(NowS, out var job));
        return job;
    }

    /// <summary>From its last checkpoint, as that comes back from a file.</summary>
    public Bench Restart()
    {
        var stored = JsonSerializer.Serialize(((MemoryJournal)Journal).Checkpoint!, JournalJson.Default.Checkpoint);
        Restart(JsonSerializer.Deserialize(stored, JournalJson.Default.Checkpoint)!);
        return this;
    }

    public void Send(Message message)
    {
        if (message is ClearanceReply reply)
        {
            Puppets[reply.DroneId].Hear(reply);
            return;
        }

        Sent.Add(message);
        if (message is Order order)
        {
            underWay.Enqueue(order);
        }
    }

    public void Restart(Checkpoint checkpoint, double clockErrorS = 0, IJournal? journal = null)
    {
        (bootS, Journal) = (TrueS, journal ?? Journal);
        Control = new(
            mission,
            Settings with { RunId = "another", UtcAtZeroS = UtcAtZeroS + TrueS + clockErrorS },
            this,
            Journal,
            checkpoint);
    }

    public Bench Run(double forS)
    {
        for (var steps = Math.Round(forS / StepS); steps > 0; steps--)
        {
            TrueS += StepS;
            Array.ForEach([.. Puppets.Values.SelectMany(puppet => puppet.Speak(UtcAtZeroS + TrueS))], Hear);
            Control.Tick(NowS);
            if (Plans && Control.TryTakeJob(NowS, out var job))
            {
                Jobs.Add(job);
                Control.Complete(NowS, job, job.Run());
            }

            while (underWay.TryDequeue(out var order))
            {
                Array.ForEach([.. Puppets[order.DroneId].Obey(order)], Hear);
            }
        }

        return this;
    }

    /// <summary>Starts the mission if need be, and runs to that mission time.</summary>
    public Bench To(double missionS)
    {
        if (Control.EpochS is null)
        {
            Assert.True(Run(1).Ask(OperatorAction.Start).Accepted);
        }

        return Run(missionS - (UtcAtZeroS + TrueS - Control.EpochS!.Value));
    }

    public void Hear(Message message) => Control.Receive(NowS, message);

    public OperatorRequest Request(OperatorAction action) => new("test", ++sequence, Control.ClockAt(NowS) + 5, action);

    public OperatorReply Ask(OperatorAction action, string? drone = null) => Ask(Request(action) with { Drone = drone });

    public OperatorReply Ask(OperatorRequest request) => Control.Request(NowS, request);

    public OperatorReply Edit(OperatorAction action, string shot) =>
        Ask(Request(action) with
        {
            Shot = JsonElement.Parse(JsonValue.Create(shot).ToJsonString()),
        });
}
