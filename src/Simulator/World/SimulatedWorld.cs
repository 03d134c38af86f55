using System.Collections.Immutable;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Geometry;
using Cinefleet.Shots;
using Cinefleet.Simulator.Autopilots;
using Cinefleet.Simulator.Scoring;

namespace Cinefleet.Simulator.World;

/// <summary>
/// Everything outside the system under test: riders and their beacons, crews, pilots, the operator, the Director, the faults and
/// the scorer. It has no clock or socket, so the same scene serves a rehearsal and a simulation on virtual time. The caller steps
/// the aircraft.
/// </summary>
internal sealed class SimulatedWorld
{
    private const double SampleS = 0.1;
    private const double AboveReserve = 0.02;

    private readonly Surface surface;
    private readonly IReadOnlyList<IAircraft> aircraft;
    private readonly ISystemUnderTest production;
    private readonly SimulatedDirector director;
    private readonly SimulatedTarget[] riders;
    private readonly SimulatedCrew[] crews;
    private readonly SimulatedPilot[] pilots;
    private readonly SimulatedOperator[] operators;
    private readonly JudgedAirspace zones;
    private readonly Dictionary<string, SimulatedBeacon> beacons;
    private readonly List<Fault> faults = [];
    private ImmutableDictionary<string, double> eventTimes = [];
    private Mission mission;
    private MissionView? view;
    private double? startedS;
    private double sampleDueS;

    /// <param name="aircraft">In the order of the mission's drones, standing on <paramref name="surface"/>.</param>
    public SimulatedWorld(
        Mission mission, Surface surface, IReadOnlyList<IAircraft> aircraft, ISystemUnderTest production, int seed)
    {
        this.mission = mission;
        this.surface = surface;
        this.aircraft = aircraft;
        this.production = production;
        var frame = new LocalFrame(mission.Origin!.Value);
        var random = new Random(seed);
        director = new(mission, production);
        riders = Array.ConvertAll(mission.Targets, target => new SimulatedTarget(target));
        crews = [.. mission.Drones.Select((drone, i) => new SimulatedCrew(drone.Id, aircraft[i], surface, production))];
        var course = new CourseInSight(riders);
        pilots =
        [
            .. aircraft.Select(one => new SimulatedPilot(one, new(one, aircraft, surface, course, mission.Margins.SeparationM))),
        ];
        operators = [.. mission.Drones.Select((drone, i) => new SimulatedOperator(drone.Id, aircraft[i], production))];
        beacons = mission.Targets.Where(t => !t.Virtual).Select(t => t.Id)
            .Union(mission.Bases.Where(b => b.Path.Points.Length > 1).Select(b => b.Id))
            .ToDictionary(id => id, id => new SimulatedBeacon(id, frame, random));
        zones = new(mission.Airspace);
        Scorer = new(mission.Margins);
    }

    /// <summary>A fault has happened. It bears the time at which it really did.</summary>
    public event Action<Fault>? Struck;

    public Scorer Scorer { get; }

    /// <summary>False leaves the start and the events to a person.</summary>
    public bool Directs { get; init; } = true;

    /// <summary>True mission time at the last step, once it has begun.</summary>
    public double? MissionS { get; private set; }

    /// <summary>As the coordinator last said.</summary>
    public double LastShotEndS { get; private set; }

    /// <summary>The seconds of shots that the plan held at the start.</summary>
    public double FirstPlannedS { get; private set; }

    /// <summary>
    /// The coordinator has finished or recalled the fleet, or all shots are over, and every aircraft is down and disarmed.
    /// </summary>
    public bool IsOver =>
        MissionS is not null
        && (view!.Phase == MissionPhase.Finished || (Directs && view.Phase == MissionPhase.Recalled) || MissionS > LastShotEndS)
        && aircraft.All(one => !one.Truth.Armed);

    public bool IsPiloted(int drone) => pilots[drone].IsFlying;

    /// <summary>A fault whose time has passed happens at the next step.</summary>
    public void Inject(Fault fault) => faults.Add(fault);

    /// <summary>Shows the people in the scene what the coordinator says. Call it once or twice a second.</summary>
    /// <param name="edited">The mission with the Director's edits.</param>
    public void Observe(double nowS, MissionView latest, Mission edited)
    {
        view = latest;
        mission = edited;
        LastShotEndS = latest.Shots.Max(shot => (double?)shot.EndS) ?? 0;
        zones.Update(MissionS ?? 0, edited.Airspace);
        if (startedS is null)
        {
            startedS = nowS - latest.MissionS;
            FirstPlannedS = latest.PlannedS;
        }

        foreach (var triggered in latest.Events.Where(e => e.Triggered))
        {
            eventTimes = eventTimes.SetItem(triggered.Id, triggered.AtS);
        }

        if (Directs)
        {
            director.Act(latest);
        }

        foreach (var (pilot, drone) in pilots.Zip(mission.Drones))
        {
            pilot.IsCalledOn = Array.Exists(latest.Tasks, task => task.Kind == CrewTaskKind.HandBack && task.Drone == drone.Id);
        }

        Array.ForEach(crews, crew => crew.Act(latest));
        Array.ForEach(operators, one => one.Act(nowS, latest));
    }

    /// <summary>Call it at least ten times a second, after stepping the aircraft.</summary>
    /// <param name="utcS">The same instant by GPS.</param>
    public void Step(double nowS, double utcS)
    {
        if (nowS - startedS is >= 0 and var missionS)
        {
            Advance(nowS, missionS);
        }

        foreach (var (id, beacon) in beacons)
        {
            beacon.Deliver(nowS, production);
            if (beacon.IsDue(nowS))
            {
                var (position, velocity) = Whereabouts(id);
                beacon.Measure(nowS, utcS, position, velocity);
            }
        }
    }

    public double FilmedS() =>
        FootageScore.Of(FootageScore.AsDue(mission, eventTimes, Scorer.Record), Scorer.Record).Sum(shot => shot.Filmed);

    public RehearsalReport Report()
    {
        if (Scorer.Record.Count == 0)
        {
            Sample(0);
        }

        return Scorer.Report(mission, eventTimes, FirstPlannedS, view?.Replans ?? 0);
    }

    private void Advance(double nowS, double missionS)
    {
        foreach (var rider in riders)
        {
            rider.Step(missionS, ForecastS(rider, missionS));
        }

        MissionS = surface.MissionS = missionS;
        foreach (var crew in crews)
        {
            crew.Step(missionS);
        }

        while (faults.Count > 0 && NextDue(missionS) is { } due)
        {
            faults.Remove(due);
            Suffer(nowS, missionS, due);
            Struck?.Invoke(due with { AtS = missionS });
        }

        for (var i = 0; i < pilots.Length; i++)
        {
            pilots[i].Step(missionS, LastShotEndS, production.OutageOf(i), mission.Airspace);
        }

        if (missionS >= sampleDueS - (SampleS / 10))
        {
            sampleDueS = missionS + SampleS;
            Sample(missionS);
        }
    }

    /// <summary>How far through its forecast a rider is. One that an event sets off keeps that event's time.</summary>
    private double ForecastS(SimulatedTarget rider, double missionS)
    {
        if (rider.Forecast.StartEvent is not { } id)
        {
            return missionS;
        }

        var plannedS = mission.Events.First(e => e.Id == id).PlannedS;
        return eventTimes.TryGetValue(id, out var cameS) && missionS >= cameS ? missionS - cameS + plannedS : 0;
    }

    private (Enu Position, Enu Velocity) Whereabouts(string id)
    {
        if (Array.Find(riders, rider => rider.Forecast.Id == id) is { } found)
        {
            return (found.Position, found.Velocity);
        }

        var home = mission.Bases.First(b => b.Id == id);
        return (home.Path.At(surface.MissionS), surface.VelocityOf(home));
    }

    private Fault? NextDue(double missionS) => faults.Find(fault => fault.AtS <= missionS && !WouldBeHidden(fault, missionS));

    /// <summary>A confirmed swap sets the gauge to full, so a fall of charge waits until that is over.</summary>
    private bool WouldBeHidden(Fault fault, double missionS) =>
        fault.Kind == FaultKind.Battery && crews[Array.FindIndex(mission.Drones, d => d.Id == fault.Id)].IsVouching(missionS);

    private void Suffer(double nowS, double missionS, Fault fault)
    {
        var drone = Array.FindIndex(mission.Drones, d => d.Id == fault.Id);
        var rider = Array.Find(riders, r => r.Forecast.Id == fault.Id);
        Action happen = fault.Kind switch
        {
            FaultKind.Battery =>
                () => aircraft[drone].SetBattery(Math.Min(aircraft[drone].Truth.Battery, mission.Margins.Reserve + AboveReserve)),
            FaultKind.Pilot => () => pilots[drone].TakeOver(missionS),
            FaultKind.Gps => () => beacons[fault.Id].Silence(nowS),
            FaultKind.Jump => () => beacons[fault.Id].Jump(nowS),
            FaultKind.Slow => rider!.Slow,
            FaultKind.Stop => rider!.Stop,
            FaultKind.Detour => () => rider!.Detour(mission.Airspace),
            _ => () => production.Suffer(fault),
        };
        happen();
    }

    private void Sample(double missionS)
    {
        var drones = new DroneSample[aircraft.Count];
        for (var i = 0; i < drones.Length; i++)
        {
            var truth = aircraft[i].Truth;
            drones[i] = new(truth.Position, truth.Airborne, truth.Battery, truth.Camera, truth.Recording)
            {
                Velocity = truth.Velocity,
                HeightM = truth.Airborne ? truth.Position.Up - surface.At(truth.Position.Flat).UpM : 0,
                OverBase = surface.BaseUnder(truth.Position.Flat) is not null,
                Armed = truth.Armed,
                Wrecked = truth.Wrecked,
                WidthDeg = 2 * double.RadiansToDegrees(Math.Atan(Lens.Usual.HalfWidthAt(truth.Zoom))),
                Piloted = pilots[i].IsFlying,
                InOutage = production.OutageOf(i) != Outage.None,
            };
        }

        var targets = Array.ConvertAll(riders, rider => new TargetSample(rider.Frame, rider.DistanceM)
        {
            Feet = rider.Forecast.Virtual ? null : surface.FeetOf(rider),
        });
        Scorer.Add(new(missionS, drones, targets), zones.At(missionS));
    }
}
