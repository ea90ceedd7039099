namespace CstGrid.Analysis.Progress;

/// <summary>
/// Runs a second over the last half minute, or over the last few results where they come more slowly than that.
/// </summary>
public sealed class RateMeter
{
    private const int FewestSamples = 8;
    private static readonly TimeSpan Window = TimeSpan.FromSeconds(30);

    // One sample for each change in the count.
    private readonly Queue<Sample> _samples = new();
    private long? _lastFinished;

    /// <returns>0 until a run has been seen to finish.</returns>
    public double Update(TimeSpan now, long finished)
    {
        if (finished != _lastFinished)
        {
            _samples.Enqueue(new Sample(now, finished));
            _lastFinished = finished;
        }

        while (_samples.Count > FewestSamples && now - _samples.Peek().Time > Window)
        {
            _samples.Dequeue();
        }

        var oldest = _samples.Peek();
        if (finished <= oldest.Finished)
        {
            return 0;
        }

        return (finished - oldest.Finished) / (now - oldest.Time).TotalSeconds;
    }

    private sealed record Sample(TimeSpan Time, long Finished);
}
