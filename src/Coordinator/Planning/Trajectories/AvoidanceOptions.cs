using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Coordinator.Planning.Motion;
using Cinefleet.Fleet;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Planning.Trajectories;

/// <summary>The ways in which a transit may give way, plainest first.</summary>
internal sealed class AvoidanceOptions(double separationM)
{
    private const double StillMps = 0.1;

    /// <summary>
    /// In eighths of a turn from straight behind. Dropping back shortens a stop, so a drone that leaves tries that first.
    /// </summary>
    private static readonly int[] Sides = [0, 1, -1, 2, -2, 3, -3, 4];

    /// <summary>
    /// The shares of a full swerve's speed at which to close on a shot. A brisk entry saves time, but its stop reaches across
    /// the shot long before the drone is there.
    /// </summary>
    private static readonly double[] ClosingShares = [1, 0.65, 0.47, 0.33];

    private readonly double layerM = separationM + TrafficIndex.ComfortM + 0.25;

    /// <summary>The swerves by which a drone may leave the waypoint.</summary>
    public IEnumerable<Flat> Exits(Waypoint from) => Sides.Select(side => Aside(from, side) * layerM);

    /// <summary>The swerves by which a drone may come to the waypoint.</summary>
    public IEnumerable<SwerveIn> Entries(Waypoint to, Agility agility) =>
        from share in ClosingShares
        from side in Sides
        select new SwerveIn(Aside(to, side + 4) * layerM, share * Math.Sqrt(2 * layerM * agility.AccelerationMps2));

    /// <param name="exits">None unless someone is near where the transit begins.</param>
    /// <param name="entries">Likewise where it ends.</param>
    public IEnumerable<TransitVariant> Variants(Flat[] exits, SwerveIn[] entries)
    {
        foreach (var layers in (double[])[0, 1, -1, 2, 3])
        {
            var plain = new TransitVariant(layers * layerM);
            yield return plain;
            if (layers is 0 or 1)
            {
                foreach (var exit in exits)
                {
                    yield return plain with { Exit = exit };
                }

                foreach (var entry in entries)
                {
                    yield return plain with { Entry = entry };
                    if (exits.Length > 0)
                    {
                        yield return plain with { Exit = exits.MaxBy(exit => exit.Dot(entry.Aside)), Entry = entry };
                    }
                }
            }

            foreach (var share in (double[])[0, 1, 0.5])
            {
                yield return plain with { WaitShare = share };
            }
        }
    }

    private static Flat Aside(in Waypoint at, int eighths) =>
        Flat.Towards((at.Velocity.Flat.Length > StillMps ? at.Velocity.Flat.CourseRad + Math.PI : 0) + (Math.Tau * eighths / 8));
}
