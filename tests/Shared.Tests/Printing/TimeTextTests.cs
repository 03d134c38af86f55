using Cinefleet.Printing;


namespace Cinefleet.Tests.Printing;

public sealed class TimeTextTests
{
    [Theory]
    [InlineData(0, "0:00", "0:00.0", "0:00:00")]
    [InlineData(80.26, "1:20", "1:20.3", "0:01:20")]
    [InlineData(59.96, "1:00", "1:00.0", "0:01:00")]
    [InlineData(3599.7, "1:00:00", "59:59.7", "1:00:00")]
    [InlineData(93_784, "26:03:04", "26:03:04.0", "26:03:04")]
    [InlineData(-65, "-1:05", "-1:05.0", "-0:01:05")]
    [InlineData(-0.04, "0:00", "0:00.0", "0:00:00")]
    public void EachForm_RoundsBeforeItCarries(double seconds, string plain, string withTenths, string withHours) => Assert.Equal(
        (plain, withTenths, withHours), (TimeText.Of(seconds), TimeText.WithTenths(seconds), TimeText.WithHours(seconds)));
}
