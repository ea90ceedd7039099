namespace CstGrid.Dashboard.Reading;

/// <summary>How long a read takes: the shorter of the last two, since the first also compiles its code.</summary>
internal sealed class ReadingCost
{
    // Reading again may take up one part in this many of the time.
    private const int Share = 20;

    private TimeSpan _last;

    /// <summary>How long to leave the database alone after a read.</summary>
    public TimeSpan Rest { get; private set; }

    public void Add(TimeSpan duration)
    {
        Rest = Share * (duration < _last ? duration : _last);
        _last = duration;
    }
}
