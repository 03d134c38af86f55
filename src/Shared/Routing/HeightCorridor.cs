namespace Cinefleet.Routing;

/// <summary>A place along a way, and the heights between which the way must pass it.</summary>
internal readonly record struct HeightGate(double AlongM, double LowM, double HighM);

/// <summary>
/// The side view of a way over hills: a row of gates. Hills give too many corners for <see cref="VerticalProfile"/>'s search,
/// but they leave no choice between over and under, so the shortest line can be found directly.
/// </summary>
/// <param name="gates">In order, from one end of the way to the other. Each zone that is passed narrows them.</param>
internal sealed class HeightCorridor(ProfilePoint from, ProfilePoint to, List<HeightGate> gates)
{
    private const double RoundingM = 1e-7;

    /// <summary>The shortest line through the gates. It leaves an end that lies beyond its gate straight up or down.</summary>
    public List<ProfilePoint> Shortest()
    {
        List<ProfilePoint> line = [from];
        Extend(line, 0, gates.Count, to);
        return line;
    }

    /// <summary>The same, passing each block on the side that is the smaller step. Null if that leaves no way.</summary>
    public List<ProfilePoint>? Shortest(List<ProfileObstacle> blocks)
    {
        List<ProfileObstacle> waiting = [.. blocks];
        var line = Shortest();
        while (waiting.FindIndex(block => block.Cuts(line)) is >= 0 and var next)
        {
            if (!Pass(waiting[next], line))
            {
                return null;
            }

            waiting.RemoveAt(next);
            line = Shortest();
        }

        return blocks.Exists(block => block.Cuts(line)) ? null : line;
    }

    private static double HeightOn(ProfilePoint a, ProfilePoint b, double alongM) =>
        b.AlongM > a.AlongM ? double.Lerp(a.UpM, b.UpM, (alongM - a.AlongM) / (b.AlongM - a.AlongM)) : a.UpM;

    /// <summary>The gate that a straight line misses by most is a corner of the shortest line.</summary>
    private void Extend(List<ProfilePoint> line, int first, int end, ProfilePoint goal)
    {
        var worst = -1;
        var worstM = RoundingM;
        var corner = goal;
        for (var i = first; i < end && goal.AlongM > line[^1].AlongM; i++)
        {
            var upM = HeightOn(line[^1], goal, gates[i].AlongM);
            var passedM = Math.Clamp(upM, gates[i].LowM, gates[i].HighM);
            if (Math.Abs(passedM - upM) > worstM)
            {
                worst = i;
                worstM = Math.Abs(passedM - upM);
                corner = new(gates[i].AlongM, passedM);
            }
        }

        if (worst < 0)
        {
            line.Add(goal);
            return;
        }

        Extend(line, first, worst, corner);
        Extend(line, worst + 1, end, goal);
    }

    private bool Pass(ProfileObstacle block, List<ProfilePoint> line)
    {
        var first = GateAt(Math.Max(block.FromM, from.AlongM));
        var last = GateAt(Math.Min(block.ToM, to.AlongM));
        var mayGoOver = double.IsFinite(block.HighM);
        var mayGoUnder = double.IsFinite(block.LowM);
        for (var i = first; i <= last; i++)
        {
            mayGoOver &= gates[i].HighM >= block.HighM;
            mayGoUnder &= gates[i].LowM <= block.LowM;
        }

        foreach (var end in (ReadOnlySpan<ProfilePoint>)[from, to])
        {
            var isCovered = end.AlongM > block.FromM && end.AlongM < block.ToM;
            mayGoOver &= !isCovered || end.UpM > block.LowM;
            mayGoUnder &= !isCovered || end.UpM < block.HighM;
        }

        var middleM = (gates[first].AlongM + gates[last].AlongM) / 2;
        var leg = Math.Max(1, line.FindIndex(point => point.AlongM >= middleM));
        var upM = HeightOn(line[leg - 1], line[leg], middleM);
        var goesOver = mayGoOver && (!mayGoUnder || block.HighM - upM <= upM - block.LowM);
        for (var i = first; i <= last && (mayGoOver || mayGoUnder); i++)
        {
            gates[i] = goesOver
                ? gates[i] with { LowM = Math.Max(gates[i].LowM, block.HighM) }
                : gates[i] with { HighM = Math.Min(gates[i].HighM, block.LowM) };
        }

        return mayGoOver || mayGoUnder;
    }

    /// <summary>The index of the gate there. A new one has what its neighbours both demand.</summary>
    private int GateAt(double alongM)
    {
        var next = gates.FindIndex(gate => gate.AlongM >= alongM);
        if (gates[next].AlongM > alongM)
        {
            var before = gates[next - 1];
            gates.Insert(next, new(alongM, Math.Min(before.LowM, gates[next].LowM), Math.Max(before.HighM, gates[next].HighM)));
        }

        return next;
    }
}
