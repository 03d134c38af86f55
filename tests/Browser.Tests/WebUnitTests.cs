namespace Cinefleet.Browser.Tests;

public sealed class WebUnitTests
{
    [Fact]
    public async Task TheTestsBesideThePagesOwnCode_Pass()
    {
        using var vitest = new Child(Repository.PathOf("web"), Child.Installed("npm"), "test");
        Assert.True(await vitest.ExitAsync() == 0, vitest.Output + vitest.Errors);
    }
}
