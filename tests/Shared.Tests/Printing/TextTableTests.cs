using Cinefleet.Printing;


namespace Cinefleet.Tests.Printing;

public sealed class TextTableTests
{
    [Fact]
    public void Columns_AreAsWideAsTheirWidestCellAndNoLineEndsInSpace() => Assert.Equal(
        ["  Shot     Filmed  By", "  opening   5.0 s  red, blue", "  end      12.5 s"],
        new TextTable("Shot", "Filmed", "By") { RightAligned = 1..2, Indent = "  " }
            .Add("opening", "5.0 s", "red, blue")
            .Add("end", "12.5 s")
            .Lines());

    [Fact]
    public void AUsersText_CannotMoveTheCursorOrStartALine() =>
        Assert.Equal("a b [2J  c\n", new TextTable().Add("a\nb\e[2J", "c").ToString());

    [Fact]
    public void ASection_IsLeftOutWhenItHasNoRows()
    {
        Assert.Equal("", new TextTable("Alerts").ToSection<string>([], text => [text]));
        Assert.Equal("\nAlerts\nwind\n", new TextTable("Alerts").ToSection(["wind"], text => [text]));
    }
}
