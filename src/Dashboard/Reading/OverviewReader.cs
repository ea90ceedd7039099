using CstGrid.Storage.Connecting;

namespace CstGrid.Dashboard.Reading;

/// <summary>Shares one overview among all pages. It reads only when asked, and at most once in each period.</summary>
internal sealed class OverviewReader(DatabaseLink database, TimeProvider time)
{
    public static readonly TimeSpan Period = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.3);
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LongestRest = TimeSpan.FromSeconds(20);

    private readonly Lock _lock = new();
    private readonly long _start = time.GetTimestamp();
    private readonly OverviewQuery _query = new(database.Address, time);
    private readonly ReadingCost _cost = new();
    private Task _reading = Task.CompletedTask;
    private TimeSpan _startedAt;
    private TimeSpan _dueAt;
    private Overview? _latest;
    private string? _fault;

    private TimeSpan Now => time.GetElapsedTime(_start);

    /// <summary>Throws for a database that waiting will not mend.</summary>
    /// <returns>Null, or why it could not be read.</returns>
    public async Task<string?> ReadFirstAsync()
    {
        try
        {
            _latest = await database.ReadBriefAsync(_query.ReadAsync);
        }
        catch (Exception failure) when (failure is ServerException { IsRefusal: false } or OperationCanceledException)
        {
            _fault = Fault.Describe(failure);
        }

        return _fault;
    }

    /// <returns>The last overview that could be read, and what is wrong with the database. Either may be null.</returns>
    public async Task<(Overview? Overview, string? Fault)> GetAsync()
    {
        Task reading;
        bool isOld;
        lock (_lock)
        {
            if (_reading.IsCompleted && Now >= _dueAt)
            {
                _startedAt = Now;
                _reading = Task.Run(ReadAsync);
            }

            reading = _reading;
            isOld = _startedAt - _dueAt > LongestRest && Now - _startedAt < LongestSilence;
        }

        // What was read before a long spell without visitors must not pass for the present.
        var patience = isOld ? LongestSilence : Patience;
        await reading.WaitAsync(patience, time).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        lock (_lock)
        {
            var isSilent = !_reading.IsCompleted && Now - _startedAt > LongestSilence;
            return (_latest, _fault ?? (isSilent ? $"the database at {database.Address} is not answering" : null));
        }
    }

    private async Task ReadAsync()
    {
        Overview? overview = null;
        string? fault = null;
        try
        {
            overview = await database.ReadBriefAsync(_query.ReadAsync);
        }
        catch (Exception failure)
        {
            fault = Fault.Describe(failure);
        }

        lock (_lock)
        {
            _latest = overview ?? _latest;
            _fault = fault;
            _cost.Add(fault is null ? Now - _startedAt : TimeSpan.Zero);

            // Periods are fixed on the clock, so one page that asks in each causes as many reads as any number.
            var rested = _startedAt + (_cost.Rest < LongestRest ? _cost.Rest : LongestRest);
            _dueAt = Period * (Math.Floor(rested / Period) + 1);
        }
    }
}
