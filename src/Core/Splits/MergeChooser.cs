using CstGrid.Core.Graphs;

namespace CstGrid.Core.Splits;

/// <summary>
/// Collects the cycles that new cut edges close, and picks the fewest pairs of parts to merge so that none is left.
/// Each edge has one bit for each cycle through it; a merge breaks as many cycles as its edges' bits have rank over GF(2).
/// </summary>
internal sealed class MergeChooser(Graph cotreeSide, Partition partition, Rng rng)
{
    public const int MaxCycles = 64;

    private readonly int[] _from = cotreeSide.From;
    private readonly int[] _to = cotreeSide.To;
    private readonly ulong[] _cyclesThrough = new ulong[cotreeSide.EdgeCount];
    private readonly int[] _edges = new int[cotreeSide.EdgeCount];
    private readonly Entry[] _entries = new Entry[cotreeSide.EdgeCount];
    private readonly (long Round, int Entry)[] _latestOfPart = new (long, int)[cotreeSide.VertexCount + 1];
    private readonly ulong[] _basis = new ulong[MaxCycles];
    private int _edgeCount;
    private long _round;

    public int Cycles { get; private set; }

    public long Work { get; private set; }

    public void Clear()
    {
        foreach (var edge in _edges.AsSpan(0, _edgeCount))
        {
            _cyclesThrough[edge] = 0;
        }

        (_edgeCount, Cycles) = (0, 0);
    }

    public void AddCycle(ReadOnlySpan<int> edges)
    {
        var (bit, count) = (1UL << Cycles++, _edgeCount);
        var (cyclesThrough, listed) = (_cyclesThrough, _edges);
        foreach (var edge in edges)
        {
            if (cyclesThrough[edge] == 0)
            {
                listed[count++] = edge;
            }

            cyclesThrough[edge] |= bit;
        }

        _edgeCount = count;
    }

    /// <summary>Chooses greedily, at random among equals. Merging <paramref name="fresh"/> back into <paramref name="origin"/> is barred.</summary>
    /// <param name="merges">Receives an edge between each pair; its length is the most merges allowed.</param>
    /// <returns>The number of merges, or -1 when it found no way.</returns>
    public int Choose(int fresh, int origin, Span<int> merges)
    {
        var count = 0;
        for (var unbroken = Cycles; unbroken > 0; count++)
        {
            var (entry, rank) = unbroken == 1 ? (AnyEdge(fresh, origin), 1) : BestPair(fresh, origin);
            if (entry < 0 || rank * (merges.Length - count) < unbroken)
            {
                return -1;
            }

            merges[count] = _edges[entry];
            unbroken -= rank;
            if (unbroken > 0)
            {
                Eliminate(entry);
            }
        }

        return count;
    }

    private int AnyEdge(int fresh, int origin)
    {
        for (var attempt = 0; attempt < 8; attempt++)
        {
            var entry = rng.Next(_edgeCount);
            var edge = _edges[entry];
            var (first, second) = (partition.PartOf[_from[edge]], partition.PartOf[_to[edge]]);
            if (_cyclesThrough[edge] != 0 && (first, second) != (fresh, origin) && (first, second) != (origin, fresh))
            {
                return entry;
            }
        }

        return -1;
    }

    // Each pair is filed under its smaller part, so that the lists stay short.
    private (int Entry, int Rank) BestPair(int fresh, int origin)
    {
        var (partOf, size, round) = (partition.PartOf, partition.Size, ++_round);
        var (best, bestRank, ties) = (-1, 1, 0);
        for (var entry = 0; entry < _edgeCount; entry++)
        {
            var edge = _edges[entry];
            var (first, second) = (partOf[_from[edge]], partOf[_to[edge]]);
            var smaller = (((long)size[first] << 32) | (uint)first) < (((long)size[second] << 32) | (uint)second) ? first : second;
            var larger = first ^ second ^ smaller;
            ref var latest = ref _latestOfPart[smaller];
            var earlier = latest.Round == round ? latest.Entry : -1;
            _entries[entry] = new Entry(larger, earlier, _cyclesThrough[edge]);
            latest = (round, entry);
            if (earlier >= 0 && (_entries[earlier].Cycles != _cyclesThrough[edge] || _entries[earlier].Earlier >= 0)
                && (smaller, larger) != (fresh, origin) && (larger, smaller) != (fresh, origin)
                && RankOfPair(entry) is > 1 and var rank && rank >= bestRank)
            {
                ties = rank > bestRank ? 1 : ties + 1;
                (best, bestRank) = (ties == 1 || rng.Next(ties) == 0 ? entry : best, rank);
            }
        }

        Work += 4 * _edgeCount;
        return (best >= 0 ? best : AnyEdge(fresh, origin), bestRank);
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
