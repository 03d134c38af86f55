using System.Collections.Concurrent;

namespace Cinefleet.Coordinator.Planning.Motion;

/// <summary>Answers that were costly to work out, kept up to a limit. Any thread may ask.</summary>
internal sealed class BoundedCache<TQuestion, TAnswer>
    where TQuestion : notnull
{
    private const int MostKept = 200_000;

    private ConcurrentDictionary<TQuestion, TAnswer>? known;
    private int count;

    public TAnswer Get<TAsker>(TQuestion question, TAsker asker, Func<TAsker, TQuestion, TAnswer> workOut)
    {
        var answers = LazyInitializer.EnsureInitialized(ref known, static () => new());
        if (!answers.TryGetValue(question, out var answer))
        {
            answer = workOut(asker, question);
            if (Interlocked.Increment(ref count) <= MostKept)
            {
                answers[question] = answer;
            }
        }

        return answer;
    }
}
