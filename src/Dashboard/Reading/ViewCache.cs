namespace CstGrid.Dashboard.Reading;

/// <summary>
/// Shares each view among all who ask for it. However many different ones are asked for, the views that are kept, the
/// reads at once, the reads waiting and the time spent on reading again are all bounded.
/// </summary>
/// <param name="turns">Has a place for each read that may run at once.</param>
internal sealed class ViewCache(SemaphoreSlim turns, TimeProvider time)
{
    public const int MostViews = 64;
    public const int MostReadsAtOnce = 2;
    public const int MostUnderWay = 8;
    public const long MostLetters = 32_000_000;

    private const string Busy = "too many different pages are being worked out; this one will follow";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.3);
    private static readonly TimeSpan WatchedFor = TimeSpan.FromSeconds(10);

    // A sweep's version misses a few changes, such as an equally good tree from another sweep.
    private static readonly TimeSpan LongestLife = TimeSpan.FromMinutes(10);

    private readonly Lock _lock = new();
    private readonly long _start = time.GetTimestamp();

    // The one that was asked for longest ago comes first.
    private readonly OrderedDictionary<string, Entry> _entries = [];

    private TimeSpan Now => time.GetElapsedTime(_start);

    /// <summary>Starts a read if one is due, and waits for it only briefly.</summary>
    /// <param name="read">Null while the database is away.</param>
    public async Task<CachedView> GetAsync(string address, SweepState sweep, Func<Task<View>>? read)
    {
        Entry entry;
        lock (_lock)
        {
            entry = Touch(address);
            if (read is not null && IsDue(entry, sweep))
            {
                if (_entries.Values.Count(other => !other.Reading.IsCompleted) >= MostUnderWay)
                {
                    return Describe(entry, sweep) with { Fault = entry.View is null ? Busy : null };
                }

                entry.Reading = Task.Run(() => ReadAsync(entry, sweep, read));
            }
        }

        await entry.Reading.WaitAsync(Patience, time).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        lock (_lock)
        {
            return Describe(entry, sweep);
        }
    }

    private CachedView Describe(Entry entry, SweepState sweep)
    {
        var isOutdated = entry.View is not null && !sweep.Version.Equals(entry.Sweep?.Version);
        return new CachedView(entry.View, isOutdated ? Now - entry.StartedAt : null, entry.Fault);
    }

    private Entry Touch(string address)
    {
        _entries.Remove(address, out var entry);
        entry ??= new Entry();
        entry.AskedAt = Now;
        _entries.Add(address, entry);
        Trim();
        return entry;
    }

    // The newest stays whatever its size, or it would be read for ever.
    private void Trim()
    {
        var letters = _entries.Values.Sum(entry => entry.View?.Letters ?? 0);
        foreach (var (address, entry) in _entries.SkipLast(1).ToArray())
        {
            if ((_entries.Count > MostViews || letters > MostLetters) && entry.Reading.IsCompleted)
            {
                _entries.Remove(address);
                letters -= entry.View?.Letters ?? 0;
            }
        }
    }

    private bool IsDue(Entry entry, SweepState sweep)
    {
        if (!entry.Reading.IsCompleted)
        {
            return false;
        }

        if (entry.Fault is not null)
        {
            return HasRested(entry);
        }

        if (entry.Sweep is null)
        {
            return true;
        }

        if (sweep.Version.Equals(entry.Sweep.Version))
        {
            return Now - entry.EndedAt > LongestLife;
        }

        var hasEnded = entry.Sweep.IsUnderWay && !sweep.IsUnderWay;
        return hasEnded || HasRested(entry);
    }

    // The views that are being watched share the time for reading again.
    private bool HasRested(Entry entry)
    {
        var watched = _entries.Values.Count(other => Now - other.AskedAt < WatchedFor);
        var rest = watched * entry.Cost.Rest;
        return Now - entry.EndedAt >= (rest > OverviewReader.Period ? rest : OverviewReader.Period);
    }

    private async Task ReadAsync(Entry entry, SweepState sweep, Func<Task<View>> read)
    {
        await turns.WaitAsync();
        var startedAt = Now;
        View? view = null;
        string? fault = null;
        try
        {
            // Its reader may have moved on while it waited.
            if (startedAt - entry.AskedAt > WatchedFor)
            {
                return;
            }

            view = await read();
        }
        catch (Exception failure)
        {
            fault = Fault.Describe(failure);
        }
        finally
        {
            turns.Release();
        }

        lock (_lock)
        {
            entry.Fault = fault;
            entry.EndedAt = Now;
            entry.Cost.Add(Now - startedAt);
            if (view is not null)
            {
                entry.View = view;
                entry.Sweep = sweep;
                entry.StartedAt = startedAt;
            }
        }
    }

    private sealed class Entry
    {
        public View? View { get; set; }

        /// <summary>As it stood just before the view was read.</summary>
        public SweepState? Sweep { get; set; }

        public string? Fault { get; set; }

        public Task Reading { get; set; } = Task.CompletedTask;

        public ReadingCost Cost { get; } = new();

        public TimeSpan AskedAt { get; set; }

        public TimeSpan StartedAt { get; set; }

        public TimeSpan EndedAt { get; set; }
    }
}
