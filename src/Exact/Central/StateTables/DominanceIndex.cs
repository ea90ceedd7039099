using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CstGrid.Exact.Central.StateTables;

/// <summary>
/// Finds out whether a state is needless. State A makes state B needless when A is cheaper by at least the number of merges that
/// B's classes need before they join everything that A joins, because each such merge costs any completion at most 1.
/// States must come in order of cost. A state is one partition of both boundaries, where no class crosses <paramref name="split"/>.
/// </summary>
internal sealed class DominanceIndex(int split, int width)
{
    private const int BlockSize = 256;

    private readonly List<Block> _blocks = [];

    // For the state in question: pairs of positions in different classes, grouped by the later of the two classes.
    private readonly int[] _crossings = new int[(width * width / 2) + 1];
    private readonly List<int> _groupEnds = [];
    private readonly Vector256<ulong>[] _needMoreThan = new Vector256<ulong>[width + 1];

    /// <param name="labels">Each position's first classmate.</param>
    /// <returns>False when an earlier state makes this one needless.</returns>
    public bool TryAdd(ReadOnlySpan<byte> labels, int cost)
    {
        ListCrossings(labels);
        foreach (var block in _blocks)
        {
            if (HoldsDominator(block, labels, Math.Min(cost - block.Cost, width)))
            {
                return false;
            }
        }

        if (_blocks is not [.., { Count: < BlockSize } last] || last.Cost != cost)
        {
            _blocks.Add(last = new Block(cost, new Vector256<ulong>[Pair(width, 0)], new byte[BlockSize * width]));
        }

        labels.CopyTo(last.Labels.AsSpan(last.Count * width));
        var words = MemoryMarshal.Cast<Vector256<ulong>, ulong>(last.Joined.AsSpan());
        for (var later = 0; later < width; later++)
        {
            for (int earlier = labels[later]; earlier < later; earlier++)
            {
                words[(Pair(later, earlier) * (BlockSize / 64)) + (last.Count / 64)] |=
                    (labels[earlier] == labels[later] ? 1UL : 0) << last.Count;
            }
        }

        last.Count++;
        return true;
    }

    private static int Pair(int later, int earlier) => (later * (later - 1) / 2) + earlier;

    private void ListCrossings(ReadOnlySpan<byte> labels)
    {
        _groupEnds.Clear();
        var count = 0;
        for (var first = 1; first < width; first++)
        {
            if (labels[first] != first || first == split)
            {
                continue;
            }

            var (start, end) = first < split ? (0, split) : (split, width);
            for (var member = first; member < end; member++)
            {
                for (var other = start; labels[member] == first && other < end; other++)
                {
                    _crossings[count] = Pair(Math.Max(member, other), Math.Min(member, other));
                    count += labels[other] < first ? 1 : 0;
                }
            }

            _groupEnds.Add(count);
        }
    }

    // Each class that a state joins to an earlier class needs a merge. That count, made for a whole block at once, rules out nearly all of it.
    private bool HoldsDominator(Block block, ReadOnlySpan<byte> labels, int allowedMerges)
    {
        var needMoreThan = _needMoreThan.AsSpan(0, allowedMerges + 1);
        needMoreThan.Clear();
        var (joined, crossings, next) = (block.Joined, _crossings, 0);
        foreach (var end in _groupEnds)
        {
            var needsMerge = Vector256<ulong>.Zero;
            for (; next < end; next++)
            {
                needsMerge |= joined[crossings[next]];
            }

            for (var merges = allowedMerges; merges > 0; merges--)
            {
                needMoreThan[merges] |= needMoreThan[merges - 1] & needsMerge;
            }

            needMoreThan[0] |= needsMerge;
            if (needMoreThan[allowedMerges] == Vector256<ulong>.AllBitsSet)
            {
                return false;
            }
        }

        for (var word = 0; word < BlockSize / 64; word++)
        {
            for (var left = ~needMoreThan[allowedMerges][word]; left != 0; left &= left - 1)
            {
                var state = (64 * word) + BitOperations.TrailingZeroCount(left);
                if (state >= block.Count)
                {
                    return false;
                }

                if (MergesNeeded(labels, block.Labels.AsSpan(state * width, width)) <= allowedMerges)
                {
                    return true;
                }
            }
        }

        return false;
    }

    private static int MergesNeeded(ReadOnlySpan<byte> labels, ReadOnlySpan<byte> wanted)
    {
        Span<byte> classes = stackalloc byte[labels.Length];
        labels.CopyTo(classes);
        var merges = 0;
        for (var position = 0; position < wanted.Length; position++)
        {
            if (classes[position] != classes[wanted[position]])
            {
                classes.Replace(classes[position], classes[wanted[position]]);
                merges++;
            }
        }

        return merges;
    }

    /// <summary>States of one cost.</summary>
    /// <param name="Joined">For each pair of positions, one bit for each state that joins them.</param>
    private sealed record Block(int Cost, Vector256<ulong>[] Joined, byte[] Labels)
    {
        public int Count { get; set; }
    }
}
