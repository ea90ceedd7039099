using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>
/// Picks pairs of parts to merge, so that none is left of the cycles that new cut edges close. Each edge has one bit
/// for each cycle through it; a merge breaks as many cycles as its edges' bits have rank over GF(2).
/// </summary>
internal sealed class MergeChooser(Graph cotreeSide, Partition partition, Rng rng)
{
    private const int NoEntry = -1;
    private const int MaxDraws = 8;

    private readonly ulong[] _cyclesThrough = new ulong[cotreeSide.EdgeCount];

    // The edges on the cycles. An entry is a position in both of these arrays.
    private readonly int[] _edges = new int[cotreeSide.EdgeCount + 1];
    private readonly FiledEdge[] _filed = new FiledEdge[cotreeSide.EdgeCount];

    // The head of each part's list of entries. One from an earlier round means an empty list.
    private readonly (long Round, int Entry)[] _latestOfPart = new (long, int)[cotreeSide.VertexCount + 1];
    private readonly ulong[] _basis = new ulong[ClosedCycles.MaxCount];
    private int _edgeCount;
    private long _round;
    private (int Smaller, int Larger) _barredPair;

    public long Work { get; private set; }

    /// <summary>
    /// Chooses greedily, at random among equals. Merging <paramref name="newPart"/> back into
    /// <paramref name="origin"/> is barred.
    /// </summary>
    /// <param name="forkOnly">Where there are several cycles, look only at the edges at their shared fork.</param>
    /// <param name="merges">Receives an edge between each pair; its length is the most merges allowed.</param>
    public bool TryChoose(ClosedCycles cycles, bool forkOnly, int newPart, int origin, Span<int> merges, out int count)
    {
        _barredPair = partition.BySize(newPart, origin);
        if (cycles.Count == 1 && TryDrawEdge(cycles[0], needsCycleBits: false, out var index))
        {
            merges[0] = cycles[0][index];
            count = 1;
            return true;
        }

        MarkCycles(cycles, forkOnly);
        count = 0;
        var unbroken = cycles.Count;
        while (unbroken > 0)
        {
            var (entry, rank) = BestPair();
            var mergesLeft = merges.Length - count;
            if (rank * mergesLeft < unbroken)
            {
                return false;
            }

            if (entry == NoEntry && !TryDrawEdge(_edges.AsSpan(0, _edgeCount), needsCycleBits: true, out entry))
            {
                return false;
            }

            merges[count] = _edges[entry];
            count++;
            unbroken -= rank;
            if (unbroken > 0)
            {
                Eliminate(entry);
            }
        }

        return true;
    }

    /// <summary>Lists the edges of the cycles, and gives each the bits of the cycles through it.</summary>
    private void MarkCycles(ClosedCycles cycles, bool forkOnly)
    {
        var cyclesThrough = _cyclesThrough;
        var listed = _edges;
        foreach (var edge in listed.AsSpan(0, _edgeCount))
        {
            cyclesThrough[edge] = 0;
        }

        var count = 0;
        for (var cycle = 0; cycle < cycles.Count; cycle++)
        {
            var edges = forkOnly ? cycles.AtFork(cycle) : cycles[cycle];
            foreach (var edge in edges)
            {
                // Writing every edge, and counting only the new ones, spares the loop a branch.
                listed[count] = edge;
                count += cyclesThrough[edge] == 0 ? 1 : 0;
                cyclesThrough[edge] |= 1UL << cycle;
            }
        }

        _edgeCount = count;
    }

    /// <summary>Makes a few draws for the position of an edge that may be merged across.</summary>
    /// <param name="needsCycleBits">Pass over the edges whose cycles are all broken.</param>
    private bool TryDrawEdge(ReadOnlySpan<int> edges, bool needsCycleBits, out int index)
    {
        for (var draw = 0; draw < MaxDraws; draw++)
        {
            index = rng.Next(edges.Length);
            var edge = edges[index];
            var breaksCycle = !needsCycleBits || _cyclesThrough[edge] != 0;
            if (breaksCycle && partition.PartsBySize(edge) != _barredPair)
            {
                return true;
            }
        }

        index = NoEntry;
        return false;
    }

    /// <summary>
    /// Finds the pair of parts whose merge breaks the most cycles. Each edge is filed under the smaller of its parts,
    /// so that the lists stay short.
    /// </summary>
    /// <returns><see cref="NoEntry"/> and rank 1 when no pair breaks more than one cycle.</returns>
    private (int Entry, int Rank) BestPair()
    {
        _round++;
        var round = _round;
        var best = NoEntry;
        var bestRank = 1;
        var ties = 0;
        for (var entry = 0; entry < _edgeCount; entry++)
        {
            var edge = _edges[entry];
            var cycles = _cyclesThrough[edge];
            var (smaller, larger) = partition.PartsBySize(edge);
            ref var latest = ref _latestOfPart[smaller];
            var earlier = latest.Round == round ? latest.Entry : NoEntry;
            _filed[entry] = new FiledEdge(larger, earlier, cycles);
            latest = (round, entry);

            // A rank above 1 takes two edges with different bits.
            if (earlier == NoEntry || (_filed[earlier].Cycles == cycles && _filed[earlier].Earlier == NoEntry))
            {
                continue;
            }

            if ((smaller, larger) == _barredPair)
            {
                continue;
            }

            var rank = BuildBasis(entry);
            if (rank <= 1 || rank < bestRank)
            {
                continue;
            }

            ties = rank > bestRank ? 1 : ties + 1;
            bestRank = rank;
            if (ties == 1 || rng.Next(ties) == 0)
            {
                best = entry;
            }
        }

        Work += 6 * _edgeCount;
        return (best, bestRank);
    }

    /// <summary>Leaves in <see cref="_basis"/> a basis of the bits of this entry and its pair's earlier ones.</summary>
    /// <returns>The rank.</returns>
    private int BuildBasis(int entry)
    {
        var larger = _filed[entry].Larger;
        var rank = 0;
        while (entry != NoEntry)
        {
            if (_filed[entry].Larger == larger)
            {
                var remainder = Reduced(_filed[entry].Cycles, rank);
                if (remainder != 0)
                {
                    _basis[rank] = remainder;
                    rank++;
                }
            }

            entry = _filed[entry].Earlier;
            Work += 2;
        }

        return rank;
    }

    /// <summary>Takes out of every edge's bits the cycles that merging this entry's pair breaks.</summary>
    private void Eliminate(int entry)
    {
        var rank = BuildBasis(entry);
        foreach (var edge in _edges.AsSpan(0, _edgeCount))
        {
            _cyclesThrough[edge] = Reduced(_cyclesThrough[edge], rank);
        }
    }

    /// <summary>Gaussian elimination: each vector of the basis clears its own highest bit.</summary>
    private ulong Reduced(ulong cycles, int rank)
    {
        foreach (var vector in _basis.AsSpan(0, rank))
        {
            cycles = Math.Min(cycles, cycles ^ vector);
        }

        return cycles;
    }

    /// <param name="Larger">The larger of the edge's two parts.</param>
    /// <param name="Earlier">The entry before it under the same smaller part, or <see cref="NoEntry"/>.</param>
    private readonly record struct FiledEdge(int Larger, int Earlier, ulong Cycles);
}
