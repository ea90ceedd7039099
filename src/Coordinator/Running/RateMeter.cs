namespace CstGrid.Coordinator.Running;

/// <summary>Runs a second over the last half minute, or over the last few results where they come more slowly than that.</summary>
internal sealed class RateMeter
{
    private const int FewestSamples = 8;
    private static readonly TimeSpan Window = TimeSpan.FromSeconds(30);

    private readonly Queue<(TimeSpan Time, long Finished)> _samples = new();
    private long _latest = -1;

    /// <returns>0 until a run has been seen to finish.</returns>
    public double Update(TimeSpan now, long finished)
    {
        if (finished != _latest)
        {
            _samples.Enqueue((now, _latest = finished));
        }

        while (_samples.Count > FewestSamples && now - _samples.Peek().Time > Window)
        {
            _samples.Dequeue();
        }

        var (since, finishedThen) = _samples.Peek();
        return finished > finishedThen ? (finished - finishedThen) / (now - since).TotalSeconds : 0;
    }
}
