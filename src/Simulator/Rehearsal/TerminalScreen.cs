using Cinefleet.Printing;

namespace Cinefleet.Simulator.Rehearsal;

/// <summary>Lines that scroll, and on a terminal a panel under them that is drawn again in place. Safe on any thread.</summary>
internal sealed class TerminalScreen(TextWriter output, bool terminal)
{
    private readonly Lock gate = new();
    private string[] panel = [];

    public bool IsTerminal => terminal;

    public void Say(string line) => Draw(string.Concat(line.Split('\n').Select(part => $"{TextTable.Printable(part)}\n")), null);

    public void Show(string[] lines) => Draw("", lines);

    private void Draw(string text, string[]? next)
    {
        lock (gate)
        {
            var erase = panel.Length > 0 ? $"\e[{panel.Length}A\e[J" : "";
            panel = next ?? panel;

            // With wrapping off, each line takes one row however narrow the terminal is.
            output.Write(erase + text + string.Concat(panel.Select(line => $"\e[?7l{TextTable.Printable(line)}\e[?7h\n")));
        }
    }
}
