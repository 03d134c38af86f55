using Cinefleet.Agent.Safety;
using Cinefleet.Agent.Tests.Flight;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Messages;
using Cinefleet.Terrain;
using Cinefleet.Zones;

namespace Cinefleet.Agent.Tests.Safety;

/// <summary>
/// Drones that each want to be somewhere, with only their envelopes to keep them safe. They hear of each other late.
/// </summary>
internal sealed class Swarm
{
    public const double StepS = 0.05;
    private const int LateSteps = 3;

    private readonly Drone[] fleet;
    private readonly SafetyEnvelope[] envelopes;
    private readonly Neighbours[] neighbours;

    public Swarm(Airspace airspace, params Enu[] starts)
        : this(airspace, null, Field.Red, starts)
    {
    }

    public Swarm(Airspace airspace, TerrainGrid? terrain, Drone model, params Enu[] starts)
    {
        fleet = [.. starts.Select((_, i) => model with { Id = $"drone-{i}" })];
        var briefing = Field.Briefing(default, airspace, fleet) with { Terrain = terrain };
        Venues = Array.ConvertAll(fleet, drone => new Venue(briefing, drone));
        envelopes = Array.ConvertAll(Venues, venue => new SafetyEnvelope(venue.Drone));
        neighbours = Array.ConvertAll(fleet, drone => new Neighbours(fleet, drone.Id, Margins.Safe));
        History = [Array.ConvertAll(starts, MotionState.Still)];
    }

    public Venue[] Venues { get; }

    public List<MotionState[]> History { get; }

    public List<Verdict> Verdicts { get; } = [];

    public UsableAir Air { get; set; } = UsableAir.All;

    /// <summary>A drone that nobody hears.</summary>
    public int? Silent { get; set; }

    public double ClosestM => History.Min(all =>
        all.SelectMany((one, i) => all.Take(i).Select(other => one.Position.DistanceTo(other.Position))).Min());

    public Swarm Fly(double forS, params Enu[] goals) => Fly(forS, (drone, _) => MotionState.Still(goals[drone]));

    public Swarm Fly(double forS, Func<int, double, MotionState> wanted)
    {
        for (var left = (int)(forS / StepS); left > 0; left--)
        {
            var nowS = History.Count * StepS;
            Share(nowS);
            History.Add([.. History[^1].Select((last, i) =>
            {
                var velocity = last.Velocity + (last.Acceleration * StepS);
                var position = last.Position + ((last.Velocity + velocity) * (StepS / 2));
                var hazards = neighbours[i].Around(position, FlightPhase.Transit, nowS, Neighbours.Watch.All);
                Verdicts.Add(
                    envelopes[i].Step(nowS, Venues[i], new(position, velocity, default), new(wanted(i, nowS)), hazards, Air));
                return Verdicts[^1].Setpoint;
            })]);
        }

        return this;
    }

    private void Share(double nowS)
    {
        var then = Math.Max(0, History.Count - LateSteps);
        for (var i = 0; i < fleet.Length && History.Count % 2 == 1; i++)
        {
            var report = new Telemetry(
                fleet[i].Id, then * StepS, FlightPhase.Transit, History[then][i].Position, History[then][i].Velocity, 1)
            {
                Airborne = true,
            };
            if (i != Silent)
            {
                Array.ForEach(neighbours, listener => listener.Hear(nowS, report));
            }
        }
    }
}
