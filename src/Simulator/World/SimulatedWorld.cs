using System.Collections.Immutable;
using Cinefleet.Coordinator.Control.Views;
using Cinefleet.Coordinator.Missions;
using Cinefleet.Geometry;
using Cinefleet.Simulator.Autopilots;
using Cinefleet.Simulator.Scoring;

namespace Cinefleet.Simulator.World;

/// <summary>
/// Everything outside the system under test: riders and their beacons, crews, the Director, the faults and the scorer.
/// It has no clock or socket, so the same scene serves a rehearsal and a simulation on virtual time.
/// The caller steps the aircraft.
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
    private readonly Dictionary<string, SimulatedBeacon> beacons;
    private readonly List<Fault> faults = [];
    private ImmutableDictionary<string, double> eventTimes = [];
    private Mission mission;
    private MissionView? view;
    private double? startedS;
    private double firstPlannedS;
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
        beacons = mission.Targets.Where(t => !t.Virtual).Select(t => t.Id)
            .Union(mission.Bases.Where(b => b.Path.Points.Length > 1).Select(b => b.Id))
            .ToDictionary(id => id, id => new SimulatedBeacon(id, frame, random));
        Scorer = new(mission.Airspace);
    }

    public Scorer Scorer { get; }

    /// <summary>False leaves the start and the events to a person.</summary>
    public bool Directs { get; init; } = true;

    /// <summary>True mission time at the last step, once it has begun.</summary>
    public double? MissionS { get; private set; }

    /// <summary>
    /// The coordinator has finished or recalled the fleet, or all shots are over, and every aircraft is down and disarmed.
    /// </summary>
    public bool IsOver =>
        MissionS is not null && aircraft.All(one => !one.Truth.Armed)
            && (view!.Phase == MissionPhase.Finished
                || (Directs && view.Phase == MissionPhase.Recalled)
                || view.Shots.All(shot => shot.EndS < MissionS));

    /// <summary>A fault whose time has passed happens at the next step.</summary>
    public void Inject(Fault fault) => faults.Add(fault);

    /// <summary>Shows the people in the scene what the coordinator says. Call it once or twice a second.</summary>
    /// <param name="edited">The mission with the Director's edits.</param>
    public void Observe(double nowS, MissionView latest, Mission edited)
    {
        view = latest;
        mission = edited;
        if (startedS is null && latest.MissionS is { } missionS)
        {
            startedS = nowS - missionS;
            firstPlannedS = latest.PlannedS;
        }

        foreach (var triggered in latest.Events.Where(e => e.Triggered))
        {
            eventTimes = eventTimes.SetItem(triggered.Id, triggered.AtS);
        }

        if (Directs)
        {
            director.Act(latest);
        }

        Array.ForEach(crews, crew => crew.Act(latest));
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

    public RehearsalReport Report()
    {
        if (Scorer.Record.Count == 0)
        {
            Sample(0);
        }

        return Scorer.Report(mission, eventTimes, startedS is null ? view?.PlannedS ?? 0 : firstPlannedS, view?.Replans ?? 0);
    }

    private void Advance(double nowS, double missionS)
    {
        foreach (var rider in riders)
        {
            rider.Step(missionS, ForecastS(rider, missionS));
        }

        MissionS = surface.MissionS = missionS;
        Array.ForEach(crews, crew => crew.Step(missionS));
        while (faults.Find(fault => fault.AtS <= missionS && !WouldBeHidden(fault, missionS)) is { } due)
        {
            faults.Remove(due);
            Suffer(nowS, due);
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

    /// <summary>A confirmed swap sets the gauge to full, so a fall of charge waits until that is over.</summary>
    private bool WouldBeHidden(Fault fault, double missionS) =>
        fault.Kind == FaultKind.Battery && crews[Array.FindIndex(mission.Drones, d => d.Id == fault.Id)].IsVouching(missionS);

    private void Suffer(double nowS, Fault fault)
    {
        var drone = Array.FindIndex(mission.Drones, d => d.Id == fault.Id);
        var rider = Array.Find(riders, r => r.Forecast.Id == fault.Id);
        Action happen = fault.Kind switch
        {
            FaultKind.Battery =>
                () => aircraft[drone].SetBattery(Math.Min(aircraft[drone].Truth.Battery, mission.Margins.Reserve + AboveReserve)),
            FaultKind.Link => () => production.CutLink(fault.Id),
            FaultKind.Restart => () => production.RestartAgent(fault.Id),
            FaultKind.Pilot => aircraft[drone].PilotTakesOver,
            FaultKind.Gps => () => beacons[fault.Id].Silence(nowS),
            FaultKind.Jump => () => beacons[fault.Id].Jump(nowS),
            FaultKind.Slow => rider!.Slow,
            _ => () => rider!.Detour(mission.Airspace),
        };
        happen();
    }

    private void Sample(double missionS) => Scorer.Add(new(
        missionS,
        [.. aircraft.Select(one => one.Truth)
            .Select(t => new DroneSample(t.Position, t.Airborne, t.Battery, t.Camera, t.Recording))],
        Array.ConvertAll(riders, rider => new TargetSample(rider.Frame, rider.DistanceM))));
}
