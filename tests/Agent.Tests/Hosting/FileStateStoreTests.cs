using System.Collections.Concurrent;
using Cinefleet.Agent.Hosting;

namespace Cinefleet.Agent.Tests.Hosting;

public sealed class FileStateStoreTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("cinefleet-state-");
    private readonly ConcurrentQueue<string> warnings = new();

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void ManySaves_AReaderOnlyEverSeesAWholeOneAndTheLastIsKept()
    {
        using (var store = Open())
        {
            Assert.Null(store.Load());
            for (var round = 1; round <= 200; round++)
            {
                store.Save([.. Enumerable.Repeat((byte)round, 1000 * round)]);
                if (store.Load() is { } seen)
                {
                    Assert.Equal(1000 * seen[0], seen.AsSpan().Count(seen[0]));
                }
            }
        }

        using var reopened = Open();
        Assert.Equal(200_000, reopened.Load()!.Length);
        Assert.Empty(warnings);
    }

    [Fact]
    public void WritingFails_ItWarnsAndKeepsTheOldState()
    {
        using (var store = Open())
        {
            store.Save([1]);
        }

        folder.CreateSubdirectory("red.state.new");
        using (var store = Open())
        {
            store.Save([2]);
        }

        using var reopened = Open();
        Assert.Equal([1], reopened.Load());
        Assert.Contains("cannot be stored", Assert.Single(warnings));
    }

    [Fact]
    public void SecondAgentForTheSameDrone_IsRefused()
    {
        using var first = Open();

        Assert.Contains("another agent running as red", Assert.Throws<BadInputException>(Open).Message);
    }

    [Fact]
    public void IdWithSlashes_StaysInTheFolder()
    {
        using (var store = new FileStateStore(folder.FullName, "../a/b", warnings.Enqueue))
        {
            store.Save([1]);
        }

        Assert.Single(folder.GetFiles("*.state"));
    }

    private FileStateStore Open() => new(folder.FullName, "red", warnings.Enqueue);
}
