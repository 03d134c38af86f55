namespace Cinefleet.Simulator.Chaos;

internal static class RandomDraws
{
    public static double Between(this Random random, double low, double high) => double.Lerp(low, high, random.NextDouble());

    public static bool Chance(this Random random, double share) => random.NextDouble() < share;

    public static T OneOf<T>(this Random random, params IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];
}
