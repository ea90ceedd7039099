namespace CstGrid.Exact.Central.StateTables;

/// <summary>Overlays a partition of one set on a partition of another, and keeps only the vertices that still matter.</summary>
internal sealed class PartitionJoin
{
    private const byte Unseen = byte.MaxValue;

    private readonly PartitionSet _left;
    private readonly PartitionSet _right;
    private readonly byte[] _rightPositions;
    private readonly byte[] _keptPositions;
    private readonly int _width;
    private readonly Overlay[] _overlays;

    public PartitionJoin(PartitionSet left, PartitionSet right, Func<int, bool> keeps)
    {
        int[] all = [.. left.Vertices.Union(right.Vertices)];
        (_left, _right, _width) = (left, right, all.Length);
        Result = new PartitionSet([.. all.Where(keeps)]);
        _rightPositions = [.. right.Vertices.Select(vertex => (byte)Array.IndexOf(all, vertex))];
        _keptPositions = [.. Result.Vertices.Select(vertex => (byte)Array.IndexOf(all, vertex))];
        _overlays = new Overlay[left.Count * right.Count];
    }

    public PartitionSet Result { get; }

    public Overlay Of(int left, int right)
    {
        ref var overlay = ref _overlays[(left * _right.Count) + right];
        return overlay.IsKnown ? overlay : overlay = Compute(left, right);
    }

    private Overlay Compute(int left, int right)
    {
        Span<byte> labels = stackalloc byte[_width];
        _left[left].CopyTo(labels);
        for (var position = _left.Vertices.Length; position < _width; position++)
        {
            labels[position] = (byte)position;
        }

        var merges = 0;
        var added = _right[right];
        for (var position = 0; position < added.Length; position++)
        {
            var (first, second) = (labels[_rightPositions[position]], labels[_rightPositions[added[position]]]);
            if (first != second)
            {
                labels.Replace(first, second);
                merges++;
            }
        }

        Span<byte> firstOfClass = stackalloc byte[_width];
        Span<byte> kept = stackalloc byte[_keptPositions.Length];
        firstOfClass.Fill(Unseen);
        for (var position = 0; position < kept.Length; position++)
        {
            ref var first = ref firstOfClass[labels[_keptPositions[position]]];
            kept[position] = first = Math.Min(first, (byte)position);
        }

        var number = Result.Add(kept);
        return new Overlay(
            number,
            (byte)(_right.Rank(right) - merges),
            (byte)(_left.Rank(left) + merges - Result.Rank(number)),
            IsKnown: true
        );
    }

    /// <param name="Cycles">How many independent cycles the two partitions close together.</param>
    /// <param name="RankForgotten">The rank that left with the vertices not kept.</param>
    public readonly record struct Overlay(int Number, byte Cycles, byte RankForgotten, bool IsKnown);
}
