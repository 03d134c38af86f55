using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Import;

/// <param name="Slots">The actions whose paths make up its forecast.</param>
internal sealed record ImportedTarget(string Id, bool Virtual, Trajectory Path, double TurnM, PlacedAction[] Slots)
{
    public PlacedAction First => Slots.MinBy(slot => slot.Path.StartS)!;
}

/// <summary>
/// Makes targets out of actions. The Director gives each action a path of its own, but a real target can be in only one
/// place, so the paths of its actions are joined into one forecast. One that does not fit gets a virtual target.
/// </summary>
internal sealed class TargetBuilder
{
    private const double FitM = 0.35;
    private const double FastestMps = 30;

    private readonly OrderedDictionary<int, ImportedTarget> real = [];
    private readonly List<ImportedTarget> lines = [];

    public TargetBuilder(PlacedAction[] slots, List<string> remarks)
    {
        foreach (var slot in slots)
        {
            if (slot.Action.FollowedId is { } id && !Join(id, slot))
            {
                remarks.Add($"{slot.Mission.FileName}:{slot.Action.Line}: this path does not join the others of {real[id].Id}, "
                    + "so its cameras keep to "
                    + $"their forecast line. To follow the real target instead, set their 'target' to {real[id].Id}.");
            }
        }

        // A receiver that is only looked at is expected where the actions that look at it go.
        foreach (var slot in slots)
        {
            foreach (var aim in slot.Action.Cameras.Select(camera => camera.Aim).OfType<DirectorAim.Receiver>())
            {
                _ = aim.Id == slot.Action.FollowedId || Join(aim.Id, slot);
            }
        }
    }

    /// <summary>The real targets, and the virtual ones that have been asked for.</summary>
    public IEnumerable<ImportedTarget> Players => real.Values.Concat(lines);

    public string Receiver(int id) => real[id].Id;

    /// <summary>The target that the action's cameras move with.</summary>
    public string Reference(PlacedAction slot) =>
        slot.Action.FollowedId is { } id && real[id].Slots.Contains(slot) ? real[id].Id : Line(slot);

    public string Line(PlacedAction slot)
    {
        var line = lines.Find(each =>
            each.First.Mission.EventId == slot.Mission.EventId && each.Path.Points.SequenceEqual(slot.Path.Points));
        if (line is null)
        {
            lines.Add(line = new($"line-{lines.Count + 1}", Virtual: true, slot.Path, slot.TurnM, [slot]));
        }

        return line.Id;
    }

    private bool Join(int id, PlacedAction slot)
    {
        if (!real.TryGetValue(id, out var imported))
        {
            real[id] = new($"{slot.Mission.Subject}-{id}", Virtual: false, slot.Path, slot.TurnM, [slot]);
            return true;
        }

        // Where the forecast already covers the slot's time, it stands.
        var added = slot.Path.Points.Where(point =>
            !imported.Slots.Any(known => point.T > known.Path.StartS - 1e-3 && point.T < known.Path.EndS + 1e-3));
        var path = new Trajectory([.. imported.Path.Points.Concat(added).OrderBy(point => point.T)]);
        PlacedAction[] slots = [.. imported.Slots, slot];
        var widestM = slots.Max(each => each.TurnM);
        if (path.Points.Any(point =>
            path.VelocityAt(point.T).Length > Math.Max(FastestMps, slots.Max(each => each.SpeedMps) + 1)))
        {
            return false;
        }

        foreach (var turnM in (double[])[widestM, Math.Ceiling(widestM / 2), 2])
        {
            var target = PlacedAction.Along(path, turnM);
            if (Array.TrueForAll(slots, each => each.MissM(path, target) <= FitM))
            {
                real[id] = imported with { Path = path, TurnM = turnM, Slots = slots };
                return true;
            }
        }

        return false;
    }
}
