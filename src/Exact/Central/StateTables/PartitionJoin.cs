using System.Diagnostics;

namespace CstGrid.Exact.Central.StateTables;

/// <summary>
/// Overlays a partition of one set on a partition of another, and keeps only the vertices that still matter.
/// </summary>
internal sealed class PartitionJoin
{
    // Above every position, so that the first one met replaces it.
    private const byte Unseen = byte.MaxValue;

    private readonly PartitionSet _left;
    private readonly PartitionSet _right;

    // Positions in the union of both sets, which starts with the left one.
    private readonly byte[] _rightPositions;
    private readonly byte[] _keptPositions;
    private readonly int _width;

    // One for each pair of partitions, worked out when first asked for.
    private readonly Overlay[] _overlays;

    public PartitionJoin(PartitionSet left, PartitionSet right, Func<int, bool> keeps)
    {
        int[] all = [.. left.Vertices.Union(right.Vertices)];
        Debug.Assert(all.Length <= Unseen, "A position does not fit in a byte.");
        _left = left;
        _right = right;
        _width = all.Length;
        Result = new PartitionSet([.. all.Where(keeps)]);
        _rightPositions = [.. right.Vertices.Select(vertex => (byte)Array.IndexOf(all, vertex))];
        _keptPositions = [.. Result.Vertices.Select(vertex => (byte)Array.IndexOf(all, vertex))];
        _overlays = new Overlay[left.Count * right.Count];
    }

    public PartitionSet Result { get; }

    public Overlay Of(int left, int right)
    {
        ref var overlay = ref _overlays[(left * _right.Count) + right];
        if (!overlay.IsKnown)
        {
            overlay = Compute(left, right);
        }

        return overlay;
    }

    private Overlay Compute(int left, int right)
    {
        // Start from the left partition, with each other vertex in a class of its own.
        Span<byte> labels = stackalloc byte[_width];
        _left[left].CopyTo(labels);
        for (var position = _left.Vertices.Length; position < _width; position++)
        {
            labels[position] = (byte)position;
        }

        // Merge whatever the right partition joins.
        var merges = 0;
        var added = _right[right];
        for (var position = 0; position < added.Length; position++)
        {
            var ownLabel = labels[_rightPositions[position]];
            var wantedLabel = labels[_rightPositions[added[position]]];
            if (ownLabel != wantedLabel)
            {
                labels.Replace(ownLabel, wantedLabel);
                merges++;
            }
        }

        // Label each kept vertex with the first kept position of its class.
        Span<byte> firstOfClass = stackalloc byte[_width];
        Span<byte> kept = stackalloc byte[_keptPositions.Length];
        firstOfClass.Fill(Unseen);
        for (var position = 0; position < kept.Length; position++)
        {
            var label = labels[_keptPositions[position]];
            var first = Math.Min(firstOfClass[label], (byte)position);
            firstOfClass[label] = first;
            kept[position] = first;
        }

        var number = Result.Add(kept);
        var cycles = _right.Rank(right) - merges;
        var rankForgotten = _left.Rank(left) + merges - Result.Rank(number);
        Debug.Assert(cycles >= 0 && rankForgotten >= 0, "An overlay has more rank than its two partitions.");
        return new Overlay(number, (byte)cycles, (byte)rankForgotten, IsKnown: true);
    }

    /// <param name="Number">The partition of the kept vertices, in <see cref="Result"/>.</param>
    /// <param name="Cycles">How many independent cycles the two partitions close together.</param>
    /// <param name="RankForgotten">The rank that left with the vertices not kept.</param>
    public readonly record struct Overlay(int Number, byte Cycles, byte RankForgotten, bool IsKnown);
}
