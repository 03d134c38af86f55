using Cinefleet.Coordinator.Missions;
using Cinefleet.Coordinator.Planning.Model;
using Cinefleet.Coordinator.Planning.Motion;
using Cinefleet.Fleet;

namespace Cinefleet.Coordinator.Planning.Trajectories;

/// <summary>
/// Draws one sortie: its clips and the links between them. Where no link is clear and on time, it gives up the least
/// footage that makes one so, and at worst the clip.
/// </summary>
internal sealed class SortieTrajectoryBuilder(
    Schedule schedule, Drone drone, MotionModel model, TransitFinder finder, SortieStart sortieStart)
{
    private const double InstantS = 1e-6;
    private const double FinestTrimS = 0.15;

    private static readonly double[] TrimsS =
        [0, 0.25, 0.5, 1, 1.5, 2, 2.5, 3, 3.25, 3.5, 3.75, 4, 4.5, 5, 6, 8, 10, 13, 16, 20, 25, 30, 40, 60, 90, 150, 300];

    /// <summary>Each clip that is kept, with the link that leads to it. A shot that is carried on has none.</summary>
    private readonly List<(TransitPath? Link, Clip Clip)> flown = [];

    public IEnumerable<Clip> Clips => flown.Select(step => step.Clip);

    private Waypoint Here => new(sortieStart.EarliestS, sortieStart.Air!.Position, sortieStart.Air.Velocity);

    private double DeadlineS => (sortieStart.Home is null ? sortieStart.EarliestS : flown[0].Link!.StartS) + sortieStart.LastsS;

    /// <summary>The segments, or none for a drone that stays on the ground or has no way home.</summary>
    /// <param name="homes">The bases at which it may end, best first.</param>
    public List<Segment> Draw(List<Clip> clips, Base[] homes)
    {
        while (clips.Count > 0)
        {
            flown.Clear();
            var last = -1;
            for (var i = 0; i < clips.Count; i++)
            {
                last = Join(clips[i]) || JoinInstead(clips[i]) ? i : last;
            }

            if (last < 0)
            {
                break;
            }

            if (Leave(homes) is { } home)
            {
                return Segments(home);
            }

            clips.RemoveAt(last);
        }

        flown.Clear();
        return sortieStart.Air is null ? [] : [.. ComeDown(homes)];
    }

    /// <summary>A flight from base to base, at that time or soon after.</summary>
    public List<Segment> Ferry(double launchS, Base to)
    {
        foreach (var delayS in TrimsS)
        {
            var home = sortieStart.Home!;
            var t = Math.Max(launchS, sortieStart.EarliestS) + delayS;
            var takeoff = new Segment(SegmentKind.Takeoff, model.VerticalLegs.Takeoff(home, drone.Pad, t), BaseId: home.Id);
            if (model.VerticalLegs.IsOpen(home, drone.Pad, takeoff.Path.EndS, isTakeoff: true)
                && finder.Land(model.VerticalLegs.Top(home, drone.Pad, takeoff.Path.EndS), to, t + sortieStart.LastsS, takeoff)
                    is { } link)
            {
                return [.. link.Segments];
            }
        }

        return [];
    }

    private bool Join(Clip clip)
    {
        if (flown.Count == 0 && IsOnAir(clip))
        {
            flown.Add((null, clip));
            return true;
        }

        var spareS = SpareS(clip);
        var earlierSpareS = flown.Count == 0 || schedule.Mission.Planner.StayToEnd ? 0 : SpareS(flown[^1].Clip);
        var best = ((TransitPath Link, Clip Clip, double EarlyS)?)null;
        var bestLossS = double.PositiveInfinity;
        foreach (var trimS in TrimsS)
        {
            // From the start of this clip, from the end of the one before, or some of each.
            var triedS = double.NaN;
            foreach (var share in (ReadOnlySpan<double>)[0, 1, 0.5])
            {
                var earlyS = Math.Min(trimS * share, earlierSpareS);
                var lateS = trimS - earlyS;
                var later = clip with { FromS = clip.FromS + lateS };
                if (earlyS != triedS && trimS < bestLossS && lateS <= spareS
                    && LinkTo(Joining(later), earlyS) is { } link && trimS + LossS(link, clip) < bestLossS)
                {
                    best = (link, later, earlyS);
                    bestLossS = trimS + LossS(link, clip);
                }

                triedS = earlyS;
            }
        }

        if (best is { } found)
        {
            TrimLast(found.EarlyS);
            flown.Add(flown.Count == 0 && SweptPath.Stops(model.Agility)
                ? Sooner(clip, found.Link, found.Clip)
                : (found.Link, found.Clip));
        }

        return best is not null;
    }

    /// <summary>Joins between two of the trims that were tried, where that costs nothing. At a hand-over tenths count.</summary>
    private (TransitPath Link, Clip Clip) Sooner(Clip whole, TransitPath link, Clip trimmed)
    {
        var tooSoonS = whole.FromS + Array.FindLast(TrimsS, trimS => trimS < trimmed.FromS - whole.FromS - InstantS);
        for (var round = 0; round < 2 && trimmed.FromS - tooSoonS > FinestTrimS; round++)
        {
            var between = trimmed with { FromS = (tooSoonS + trimmed.FromS) / 2 };
            if (LinkTo(Joining(between), 0) is { } sooner && LossS(sooner, whole) <= LossS(link, whole))
            {
                link = sooner;
                trimmed = between;
            }
            else
            {
                tooSoonS = between.FromS;
            }
        }

        return (link, trimmed);
    }

    /// <summary>Gives up the clip before, if that is worth less and stands in the way.</summary>
    private bool JoinInstead(Clip clip)
    {
        if (flown is not [.., { Link: not null } before] || Worth(before.Clip) >= Worth(clip))
        {
            return false;
        }

        flown.RemoveAt(flown.Count - 1);
        if (Join(clip))
        {
            return true;
        }

        flown.Add(before);
        return false;

        double Worth(Clip one) => (one.ToS - one.FromS) * schedule.Shots[one.Shot].Request.Priority;
    }

    private TransitPath? LinkTo(in Waypoint to, double earlyS) =>
        flown.Count > 0 ? finder.Between(Leaving(earlyS), to)
        : sortieStart.Home is { } home ? finder.Launch(home, sortieStart.EarliestS, to)
        : finder.Between(Here, to);

    /// <summary>Another base would upset the drone's later sorties, so it is a last resort.</summary>
    private TransitPath? Leave(Base[] homes)
    {
        foreach (var home in homes)
        {
            var best = (TransitPath?)null;
            var bestTrimS = double.PositiveInfinity;
            foreach (var trimS in TrimsS)
            {
                var bestLossS = bestTrimS + (best is null ? 0 : LossS(best, flown[^1].Clip));
                if (trimS < bestLossS
                    && trimS <= SpareS(flown[^1].Clip)
                    && finder.Leave(Leaving(trimS), home, DeadlineS) is { } link
                    && trimS + LossS(link, flown[^1].Clip) < bestLossS)
                {
                    best = link;
                    bestTrimS = trimS;
                }
            }

            if (best is not null)
            {
                TrimLast(bestTrimS);
                return best;
            }
        }

        return null;
    }

    /// <summary>
    /// Clear of the others and on its battery if it can be.
    /// Failing that it dips into the reserve, and last it comes as near as it must.
    /// </summary>
    private Segment[] ComeDown(Base[] homes)
    {
        const double OverPadM = 1.5;
        foreach (var home in homes)
        {
            var over = Here.Position - home.PadAt(drone, Here.T);
            if (over.Flat.Length < OverPadM && over.Up < model.Airspace.Margins.MinHeightM && Here.Velocity.Up <= 0.1)
            {
                var path = model.VerticalLegs.LandingFrom(home, drone.Pad, Math.Max(0, over.Up), Here.T);
                return [new(
                    SegmentKind.Landing,
                    new(
                        [
                            new(Here.T, Here.Position),
                            .. path.Points.Where(p => p.T > Here.T + 1).DefaultIfEmpty(path.Points[^1]),
                        ]),
                    BaseId: home.Id)];
            }
        }

        var soonest = homes
            .Select(home => (Home: home, LandS: Here.T + model.HomewardS(Here, home, drone.Pad) + model.VerticalLegs.LandingS))
            .OrderBy(way => way.LandS)
            .ToArray();
        var latestS = Math.Max(DeadlineS + (drone.EnduranceS * model.Airspace.Margins.Reserve / 4), soonest[0].LandS + 10);
        var link = FirstOf(homes, DeadlineS) ?? FirstOf(soonest.Select(way => way.Home), latestS);
        finder.IsDesperate = true;
        link ??= FirstOf(soonest.Select(way => way.Home), latestS);
        finder.IsDesperate = false;
        return link?.Segments ?? [];

        TransitPath? FirstOf(IEnumerable<Base> bases, double byS) =>
            bases.Select(home => finder.Land(Here, home, byS)).FirstOrDefault(found => found is not null);
    }

    private List<Segment> Segments(TransitPath home)
    {
        List<Segment> segments = [];
        foreach (var (link, clip) in flown)
        {
            var shot = schedule.Shots[clip.Shot];
            segments.AddRange(link?.Segments ?? []);
            segments.Add(new(SegmentKind.Film, shot.Path.Slice(clip.FromS, clip.ToS), shot.Id));
        }

        segments.AddRange(home.Segments);
        segments.RemoveAll(segment => segment.Kind == SegmentKind.Transit && segment.Path.DurationS < InstantS);
        return segments;
    }

    /// <summary>What the link costs this drone and the others, in seconds of that clip.</summary>
    private double LossS(TransitPath link, Clip clip) =>
        link.LostS + (link.SpoiltWorth > 0 ? link.SpoiltWorth / schedule.Shots[clip.Shot].Request.Priority : 0);

    private bool IsOnAir(Clip clip) =>
        clip.FromS <= sortieStart.EarliestS + 1e-3 && sortieStart.Air?.ShotId == schedule.Shots[clip.Shot].Id;

    /// <summary>How much of the clip may be given up, and the rest still be of use.</summary>
    private double SpareS(Clip clip)
    {
        var shot = schedule.Shots[clip.Shot];
        var leastS = IsOnAir(clip) ? 0 : shot.Request.Whole ? double.PositiveInfinity : schedule.Mission.Margins.MinClipS;
        return Math.Max(0, clip.ToS - clip.FromS - Math.Max(leastS, 0.01));
    }

    private void TrimLast(double byS)
    {
        if (byS > 0)
        {
            flown[^1] = (flown[^1].Link, flown[^1].Clip with { ToS = flown[^1].Clip.ToS - byS });
        }
    }

    private Waypoint Joining(Clip clip) => Waypoints.Joining(schedule.Shots[clip.Shot].Path, clip.FromS);

    private Waypoint Leaving(double earlyS) =>
        Waypoints.Leaving(schedule.Shots[flown[^1].Clip.Shot].Path, flown[^1].Clip.ToS - earlyS);
}
