using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Statistics;

namespace CstGrid.Analysis.Comparisons;

/// <summary>
/// The runs that a partial sweep lacks. They are no fair sample: slow runs finish last, and slow runs are often bad
/// ones. A set would gain by having its own left out, so here they count against it.
/// </summary>
internal sealed class UnfinishedRuns : IDisposable
{
    private readonly long _count;

    // The pairs of instance and seed that only some settings have run, each with a bit for every setting that has.
    private readonly WorkingArray<Observation> _pairs;
    private readonly WorkingArray<byte> _hasRun;
    private readonly int _bytesPerPair;
    private int _pairCount;

    public UnfinishedRuns(JudgedSweep judged, int unsharedPairs)
    {
        var settings = judged.Sweep.Settings.Count;
        var capacity = judged.Sweep.IsPartial ? unsharedPairs : 0;
        _count = judged.Sweep.PlannedRuns - judged.Sweep.StoredRuns;
        _bytesPerPair = (settings + 7) / 8;
        _pairs = new WorkingArray<Observation>(capacity);
        _hasRun = new WorkingArray<byte>((long)capacity * _bytesPerPair);
        if (capacity > 0)
        {
            RunPairs.ForEach(judged, AddIfUnshared);
        }

        void AddIfUnshared(Observation observation, ReadOnlySpan<JudgedRun> runs)
        {
            if (runs.Length < settings)
            {
                _pairs[_pairCount] = observation;
                foreach (ref readonly var run in runs)
                {
                    ByteOf(_pairCount, run.Setting) |= (byte)(1 << (run.Setting % 8));
                }

                _pairCount++;
            }
        }
    }

    /// <summary>
    /// Tests again as if the winner had lost, by the widest margin, each observation in which it lacks a run that the
    /// loser has. Positive differences favour the winner.
    /// </summary>
    /// <returns>Null when there is no such observation.</returns>
    public WilcoxonTest? WorstCase(ScoreBlocks blocks, SampleUnit unit, int winner, int loser)
    {
        using var openRoom = new WorkingArray<Observation>(_pairCount);
        var open = Lacking(winner, loser, unit, openRoom.Slice(0, _pairCount));
        if (open.IsEmpty)
        {
            return null;
        }

        // The open observations come first, with a margin of 0 where there is no block.
        using var margins = new WorkingArray<double>(open.Length + blocks.Count);
        var count = open.Length;
        for (var block = 0; block < blocks.Count; block++)
        {
            var place = open.BinarySearch(blocks.ObservationOf(block));
            margins[place >= 0 ? place : count++] = blocks.Difference(block, loser, winner);
        }

        // A run may also be lacking because it was never planned, so no more are lost than are still to come.
        var openMargins = margins.Slice(0, open.Length);
        openMargins.Sort();
        openMargins[^(int)Math.Min(_count, open.Length)..].Fill(double.NegativeInfinity);
        return WilcoxonTest.Of(margins.Slice(0, count));
    }

    public void Dispose()
    {
        _pairs.Dispose();
        _hasRun.Dispose();
    }

    /// <returns>In order, and each once.</returns>
    private Span<Observation> Lacking(int winner, int loser, SampleUnit unit, Span<Observation> room)
    {
        var count = 0;
        for (var pair = 0; pair < _pairCount; pair++)
        {
            if (HasRun(pair, loser) && !HasRun(pair, winner))
            {
                room[count++] = _pairs[pair].In(unit);
            }
        }

        room[..count].Sort();
        var distinct = 0;
        foreach (var observation in room[..count])
        {
            if (distinct == 0 || room[distinct - 1] != observation)
            {
                room[distinct++] = observation;
            }
        }

        return room[..distinct];
    }

    private bool HasRun(int pair, int setting) => (ByteOf(pair, setting) & (1 << (setting % 8))) != 0;

    private ref byte ByteOf(int pair, int setting) => ref _hasRun[((long)pair * _bytesPerPair) + (setting / 8)];
}
