namespace Cinefleet.Simulator;

internal static class Program
{
    private static int Main() => throw new NotImplementedException();
}
