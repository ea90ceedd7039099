namespace CstGrid.Coordinator.Running;

/// <summary>Progress as plain lines. They grow rarer as the sweep goes on, so a weekend's log stays short.</summary>
internal sealed class ProgressLines(Action<string> writeLine, TimeProvider time)
{
    private const double ShortestGapSeconds = 2;
    private const double LongestGapSeconds = 300;

    private readonly long _start = time.GetTimestamp();
    private double _nextLineSeconds = ShortestGapSeconds;

    public void Show(ProgressUpdate progress)
    {
        var seconds = time.GetElapsedTime(_start).TotalSeconds;
        if (seconds >= _nextLineSeconds || progress.IsOver)
        {
            writeLine(progress.Text);
            _nextLineSeconds = seconds + Math.Clamp(seconds / 10, ShortestGapSeconds, LongestGapSeconds);
        }
    }
}
