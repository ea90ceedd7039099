namespace CstGrid.Bench.Soak;

/// <summary>Draws the sweeps and their edits.</summary>
/// <remarks>
/// An edit queues whatever its sweep lacks, and so would hide a loss. A sweep therefore gets one edit at most.
/// </remarks>
internal sealed class Workload(SoakSize size, Random random)
{
    private const int BlocksPerStep = 4;

    private int _drawn;
    private Sweep _awaitingEdit;

    /// <summary>By turns a new sweep and its edit.</summary>
    public Sweep Next()
    {
        if (_awaitingEdit is null)
        {
            _awaitingEdit = NeverEdited();
            return _awaitingEdit;
        }

        var edited = Edit(_awaitingEdit);
        _awaitingEdit = null;
        return edited;
    }

    public Sweep NeverEdited(int blocks = BlocksPerStep) =>
        new(size, $"sweep-{++_drawn}", DrawBlocks(blocks, taken: []), Withdrawn: []);

    /// <summary>Mostly the same, so that sweeps share the workers.</summary>
    public string NextPriority() => random.GetItems(["low", "normal", "normal", "normal", "high"], 1)[0];

    private Sweep Edit(Sweep sweep)
    {
        var added = DrawBlocks(BlocksPerStep + 1, taken: sweep.Blocks);
        return sweep with { Blocks = [.. sweep.Blocks[..^1], .. added], Withdrawn = [sweep.Blocks[^1]] };
    }

    private int[] DrawBlocks(int count, int[] taken)
    {
        var free = Enumerable.Range(0, Sweep.BlockCount).Except(taken).ToArray();
        random.Shuffle(free);
        return free[..count];
    }
}
