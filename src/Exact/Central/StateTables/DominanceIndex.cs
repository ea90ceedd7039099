using System.Diagnostics;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CstGrid.Exact.Central.StateTables;

/// <summary>
/// Finds out whether a state is dominated. State A dominates state B when A is cheaper by at least the number of merges
/// that B's classes need before they join everything that A joins, because each such merge costs any completion at
/// most 1. A state is one partition of both boundaries, where no class crosses <paramref name="split"/>.
/// </summary>
/// <remarks>
/// Invariants: states come in order of cost, and none that is kept is dominated by an earlier one. The bit filter only
/// saves time: it never rules out a dominator.
/// </remarks>
internal sealed class DominanceIndex(int split, int width)
{
    private const int BlockSize = 256;
    private const int BitsPerWord = 64;
    private const int WordsPerBlock = BlockSize / BitsPerWord;
    private const int StepsPerNewPair = 4;
    private const int StepsPerBlock = 8;
    private const int StepsPerLabel = 3;

    private readonly List<StateBlock> _blocks = [];

    // For the state in question: pairs of positions in different classes, grouped by the later of the two classes.
    private readonly int[] _crossings = new int[(width * width / 2) + 1];
    private readonly List<int> _groupEnds = [];

    // Entry k has a bit for each state of the block in question that is known to need more than k merges.
    private readonly Vector256<ulong>[] _needMoreThan = new Vector256<ulong>[width + 1];

    /// <summary>The work so far, in passes of the innermost loops.</summary>
    public long Steps { get; private set; }

    /// <param name="labels">For each position, the first position of its class.</param>
    /// <returns>False when an earlier state dominates this one.</returns>
    public bool TryAdd(ReadOnlySpan<byte> labels, int cost)
    {
        Debug.Assert(_blocks.Count == 0 || _blocks[^1].Cost <= cost, "The states are not in order of cost.");
        Steps += Pair(width, 0);
        ListCrossings(labels);
        foreach (var block in _blocks)
        {
            var allowedMerges = Math.Min(cost - block.Cost, width);
            if (HoldsDominator(block, labels, allowedMerges))
            {
                return false;
            }
        }

        AssertUndominated(labels, cost);
        Append(BlockWithRoom(cost), labels);
        return true;
    }

    /// <summary>Numbers the pairs of positions from 0, in order of the later one.</summary>
    private static int Pair(int later, int earlier) => (later * (later - 1) / 2) + earlier;

    private StateBlock BlockWithRoom(int cost)
    {
        if (_blocks.Count > 0)
        {
            var last = _blocks[^1];
            if (last.Cost == cost && last.Count < BlockSize)
            {
                return last;
            }
        }

        var pairCount = Pair(width, 0);
        Steps += StepsPerNewPair * pairCount;
        var block = new StateBlock(cost, new Vector256<ulong>[pairCount], new byte[BlockSize * width]);
        _blocks.Add(block);
        return block;
    }

    private void Append(StateBlock block, ReadOnlySpan<byte> labels)
    {
        labels.CopyTo(block.Labels.AsSpan(block.Count * width));
        var words = MemoryMarshal.Cast<Vector256<ulong>, ulong>(block.Joined.AsSpan());
        var word = block.Count / BitsPerWord;
        var bit = block.Count % BitsPerWord;
        for (var later = 0; later < width; later++)
        {
            for (int earlier = labels[later]; earlier < later; earlier++)
            {
                var joined = labels[earlier] == labels[later] ? 1UL : 0;
                words[(Pair(later, earlier) * WordsPerBlock) + word] |= joined << bit;
            }
        }

        block.Count++;
    }

    private void ListCrossings(ReadOnlySpan<byte> labels)
    {
        _groupEnds.Clear();
        var count = 0;
        for (var first = 1; first < width; first++)
        {
            // Each class is met at its first position. The first class of a boundary has none before it.
            if (labels[first] != first || first == split)
            {
                continue;
            }

            var start = first < split ? 0 : split;
            var end = first < split ? split : width;
            for (var member = first; member < end; member++)
            {
                if (labels[member] != first)
                {
                    continue;
                }

                for (var other = start; other < end; other++)
                {
                    // Writing every pair, and keeping it only by counting it, spares the loop a branch.
                    _crossings[count] = Pair(Math.Max(member, other), Math.Min(member, other));
                    count += labels[other] < first ? 1 : 0;
                }
            }

            _groupEnds.Add(count);
        }
    }

    // Each class that a state joins to an earlier class needs a merge.
    // That count, made for a whole block at once, rules out nearly all of it.
    private bool HoldsDominator(StateBlock block, ReadOnlySpan<byte> labels, int allowedMerges)
    {
        var needMoreThan = _needMoreThan.AsSpan(0, allowedMerges + 1);
        needMoreThan.Clear();
        var joined = block.Joined;
        var crossings = _crossings;
        var next = 0;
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
                Steps += StepsPerBlock + next;
                return false;
            }
        }

        Steps += StepsPerBlock + next;

        // The few states that pass are counted exactly.
        for (var word = 0; word < WordsPerBlock; word++)
        {
            for (var passed = ~needMoreThan[allowedMerges][word]; passed != 0; passed &= passed - 1)
            {
                var state = (BitsPerWord * word) + BitOperations.TrailingZeroCount(passed);
                if (state >= block.Count)
                {
                    return false;
                }

                Steps += StepsPerLabel * width;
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

    // Comparing with every state would take quadratic time, so this takes the first and last of each block.
    [Conditional("DEBUG")]
    private void AssertUndominated(ReadOnlySpan<byte> labels, int cost)
    {
        foreach (var block in _blocks)
        {
            var first = block.Labels.AsSpan(0, width);
            var last = block.Labels.AsSpan((block.Count - 1) * width, width);
            var merges = Math.Min(MergesNeeded(labels, first), MergesNeeded(labels, last));
            Debug.Assert(block.Cost + merges > cost, "The bit filter ruled out a dominator.");
        }
    }

    /// <summary>States of one cost.</summary>
    /// <param name="Joined">For each pair of positions, one bit for each state that joins them.</param>
    /// <param name="Labels">The states' partitions, one after another.</param>
    private sealed record StateBlock(int Cost, Vector256<ulong>[] Joined, byte[] Labels)
    {
        public int Count { get; set; }
    }
}
