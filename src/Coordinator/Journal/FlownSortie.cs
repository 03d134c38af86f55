using Cinefleet.Coordinator.Control.Views;

namespace Cinefleet.Coordinator.Journal;

/// <summary>One flight as the ground saw it, from arming to disarming.</summary>
/// <param name="HighestM">Above the place of take-off.</param>
/// <param name="SilentS">How much of it passed with no link.</param>
internal sealed record FlownSortie(DroneView First, DroneView Last, double DistanceM, double HighestM, double SilentS)
{
    /// <summary>False if the journal ends with it in the air, or out of touch.</summary>
    public bool Landed => !Last.Airborne;

    /// <param name="frames">The whole fleet, instant by instant.</param>
    /// <returns>In order of take-off.</returns>
    public static List<FlownSortie> Among(IEnumerable<DroneView[]> frames)
    {
        List<FlownSortie> sorties = [];
        Dictionary<string, int> open = [];
        foreach (var drone in frames.SelectMany(fleet => fleet))
        {
            if (open.TryGetValue(drone.Id, out var index))
            {
                sorties[index] = sorties[index].Through(drone);
                if (!drone.Airborne)
                {
                    open.Remove(drone.Id);
                }
            }
            else if (drone.Airborne)
            {
                open[drone.Id] = sorties.Count;
                sorties.Add(new(drone, drone, 0, 0, 0));
            }
        }

        return sorties;
    }

    private FlownSortie Through(DroneView next) => new(
        First,
        next with { Position = next.Position ?? Last.Position, Battery = next.Battery ?? Last.Battery },
        DistanceM + ((next.Position - Last.Position)?.Length ?? 0),
        Math.Max(HighestM, (next.Position - First.Position)?.Up ?? 0),
        SilentS + (next.Online ? 0 : next.ClockS - Last.ClockS));
}
