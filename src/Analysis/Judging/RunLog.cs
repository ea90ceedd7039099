namespace CstGrid.Analysis.Judging;

/// <summary>Runs that are held in memory, to be gone through again in the order in which they came.</summary>
/// <param name="allowance">Null for no limit.</param>
internal sealed class RunLog(MemoryAllowance? allowance = null)
{
    private readonly List<RunPage> _pages = [];
    private JudgedRun[] _latest = new JudgedRun[RunPage.Size / 16];
    private int _latestCount;
    private long _bytes;

    /// <exception cref="Core.InputException">At this rate, the runs will not fit.</exception>
    public void Add(in JudgedRun run)
    {
        if (_latestCount == _latest.Length)
        {
            MakeRoom();
        }

        _latest[_latestCount] = run;
        _latestCount++;
    }

    public void ForEach(RunAction action)
    {
        foreach (var page in _pages)
        {
            page.ForEach(action);
        }

        for (var index = 0; index < _latestCount; index++)
        {
            action(_latest[index]);
        }
    }

    private void MakeRoom()
    {
        if (_latestCount < RunPage.Size)
        {
            var longer = new JudgedRun[RunPage.Size];
            Array.Copy(_latest, longer, _latestCount);
            _latest = longer;
            return;
        }

        var page = new RunPage(_latest);
        _pages.Add(page);
        _latestCount = 0;
        _bytes += page.Bytes;
        allowance?.Check(runsHeld: (long)_pages.Count * RunPage.Size, _bytes);
    }
}
