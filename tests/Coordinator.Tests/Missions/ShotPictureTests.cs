using System.Text.RegularExpressions;
using Cinefleet.Shots;

namespace Cinefleet.Coordinator.Tests.Missions;

public sealed class ShotPictureTests
{
    [Fact]
    public void EveryTypeInTheManual_HasAPictureOfItsOwnExample()
    {
        var examples = Regex.Matches(
            File.ReadAllText(Repository.PathOf("docs/shots.md")), @"\((images/shots/\w+\.svg)\)\s+```yaml\n- (\{.*\})\n```");
        var shots = examples.Select(example => (File: example.Groups[1].Value, Picture: new ShotPicture(example.Groups[2].Value)))
            .ToList();

        Assert.Equal(Enum.GetValues<ShotType>(), shots.Select(shot => shot.Picture.Type).Order());
        Assert.All(shots, shot => Sample.IsFresh($"docs/{shot.File}", shot.Picture.Svg()));
    }
}
