using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>
/// Picks pairs of parts to merge, so that none is left of the cycles that new cut edges close.
/// Each edge has one bit for each cycle through it; a merge breaks as many cycles as its edges' bits have rank over GF(2).
/// </summary>
internal sealed class MergeChooser(Graph cotreeSide, Partition partition, Rng rng)
{
    private readonly ulong[] _cyclesThrough = new ulong[cotreeSide.EdgeCount];
    private readonly int[] _edges = new int[cotreeSide.EdgeCount + 1];
    private readonly Entry[] _entries = new Entry[cotreeSide.EdgeCount];
    private readonly (long Round, int Entry)[] _latestOfPart = new (long, int)[cotreeSide.VertexCount + 1];
    private readonly ulong[] _basis = new ulong[ClosedCycles.MaxCount];
    private int _edgeCount;
    private long _round;
    private (int, int) _barred;

    public long Work { get; private set; }

    /// <summary>Chooses greedily, at random among equals. Merging <paramref name="fresh"/> back into <paramref name="origin"/> is barred.</summary>
    /// <param name="forkOnly">Where there are several cycles, look only at the edges at their shared fork.</param>
    /// <param name="merges">Receives an edge between each pair; its length is the most merges allowed.</param>
    /// <returns>The number of merges, or -1 when it found no way.</returns>
    public int Choose(ClosedCycles cycles, bool forkOnly, int fresh, int origin, Span<int> merges)
    {
        _barred = partition.BySize(fresh, origin);
        if (cycles.Count == 1 && AnyEdge(cycles[0], marked: false) is >= 0 and var index)
        {
            merges[0] = cycles[0][index];
            return 1;
        }

        Mark(cycles, forkOnly);
        var count = 0;
        for (var unbroken = cycles.Count; unbroken > 0; count++)
        {
            var (entry, rank) = BestPair();
            if (
                rank * (merges.Length - count) < unbroken
                || (entry < 0 && (entry = AnyEdge(_edges.AsSpan(0, _edgeCount), marked: true)) < 0)
            )
            {
                return -1;
            }

            merges[count] = _edges[entry];
            if ((unbroken -= rank) > 0)
            {
                Eliminate(entry);
            }
        }

        return count;
    }

    private void Mark(ClosedCycles cycles, bool forkOnly)
    {
        var (cyclesThrough, listed, count) = (_cyclesThrough, _edges, 0);
        foreach (var edge in listed.AsSpan(0, _edgeCount))
        {
            cyclesThrough[edge] = 0;
        }

        for (var cycle = 0; cycle < cycles.Count; cycle++)
        {
            foreach (var edge in forkOnly ? cycles.AtFork(cycle) : cycles[cycle])
            {
                listed[count] = edge;
                count += cyclesThrough[edge] == 0 ? 1 : 0;
                cyclesThrough[edge] |= 1UL << cycle;
            }
        }

        _edgeCount = count;
    }

    /// <returns>The position of a random edge that may be merged across, or -1.</returns>
    private int AnyEdge(ReadOnlySpan<int> edges, bool marked)
    {
        for (var attempt = 0; attempt < 8; attempt++)
        {
            var index = rng.Next(edges.Length);
            if ((!marked || _cyclesThrough[edges[index]] != 0) && partition.PartsBySize(edges[index]) != _barred)
            {
                return index;
            }
        }

        return -1;
    }

    /// <summary>Each pair is filed under its smaller part, so that the lists stay short.</summary>
    /// <returns>Entry -1 when no pair breaks more than one cycle.</returns>
    private (int Entry, int Rank) BestPair()
    {
        var round = ++_round;
        var (best, bestRank, ties) = (-1, 1, 0);
        for (var entry = 0; entry < _edgeCount; entry++)
        {
            var edge = _edges[entry];
            var (smaller, larger) = partition.PartsBySize(edge);
            ref var latest = ref _latestOfPart[smaller];
            var earlier = latest.Round == round ? latest.Entry : -1;
            _entries[entry] = new Entry(larger, earlier, _cyclesThrough[edge]);
            latest = (round, entry);
            if (
                earlier >= 0
                && (_entries[earlier].Cycles != _cyclesThrough[edge] || _entries[earlier].Earlier >= 0)
                && (smaller, larger) != _barred
                && RankOfPair(entry) is > 1 and var rank
                && rank >= bestRank
            )
            {
                ties = rank > bestRank ? 1 : ties + 1;
                (best, bestRank) = (ties == 1 || rng.Next(ties) == 0 ? entry : best, rank);
            }
        }

        Work += 6 * _edgeCount;
        return (best, bestRank);
    }

    /// <summary>Leaves a basis of the bits of this entry, and of the earlier ones of its pair, in <see cref="_basis"/>.</summary>
    private int RankOfPair(int entry)
    {
        var (rank, larger) = (0, _entries[entry].Larger);
        for (; entry >= 0; entry = _entries[entry].Earlier, Work += 2)
        {
            if (_entries[entry].Larger == larger && Reduced(_entries[entry].Cycles, rank) is not 0 and var cycles)
            {
                _basis[rank++] = cycles;
            }
        }

        return rank;
    }

    private void Eliminate(int entry)
    {
        var rank = RankOfPair(entry);
        foreach (var edge in _edges.AsSpan(0, _edgeCount))
        {
            _cyclesThrough[edge] = Reduced(_cyclesThrough[edge], rank);
        }
    }

    private ulong Reduced(ulong cycles, int rank)
    {
        foreach (var vector in _basis.AsSpan(0, rank))
        {
            cycles = Math.Min(cycles, cycles ^ vector);
        }

        return cycles;
    }

    private readonly record struct Entry(int Larger, int Earlier, ulong Cycles);
}
