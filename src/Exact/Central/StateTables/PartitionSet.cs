using System.Diagnostics;

namespace CstGrid.Exact.Central.StateTables;

/// <summary>
/// Numbered, distinct partitions of some vertices. A partition labels each position with the first position of its
/// class, so equal partitions have equal labels.
/// </summary>
internal sealed class PartitionSet : IEqualityComparer<int>
{
    // Partition numbers, compared by the labels that they stand for.
    private readonly HashSet<int> _known;
    private readonly List<int> _ranks = [];
    private byte[] _labels;

    public PartitionSet(int[] vertices)
    {
        Vertices = vertices;
        _known = new HashSet<int>(this);
        _labels = new byte[4 * vertices.Length];
    }

    public int[] Vertices { get; }

    public int Count => _ranks.Count;

    public ReadOnlySpan<byte> this[int number] => _labels.AsSpan(number * Vertices.Length, Vertices.Length);

    /// <summary>The number of vertices less the number of classes.</summary>
    public int Rank(int number) => _ranks[number];

    /// <returns>The partition's number, whether it is new or not.</returns>
    public int Add(ReadOnlySpan<byte> labels)
    {
        AssertCanonical(labels);

        // The labels go into the next free place first, since only a number can be looked up.
        var number = Count;
        var start = number * Vertices.Length;
        if (start + labels.Length > _labels.Length)
        {
            Array.Resize(ref _labels, 2 * _labels.Length);
        }

        labels.CopyTo(_labels.AsSpan(start));
        if (_known.TryGetValue(number, out var known))
        {
            return known;
        }

        var rank = 0;
        for (var position = 0; position < labels.Length; position++)
        {
            rank += labels[position] == position ? 0 : 1;
        }

        _known.Add(number);
        _ranks.Add(rank);
        return number;
    }

    bool IEqualityComparer<int>.Equals(int first, int second) => this[first].SequenceEqual(this[second]);

    int IEqualityComparer<int>.GetHashCode(int number)
    {
        var hash = default(HashCode);
        hash.AddBytes(this[number]);
        return hash.ToHashCode();
    }

    [Conditional("DEBUG")]
    private static void AssertCanonical(ReadOnlySpan<byte> labels)
    {
        for (var position = 0; position < labels.Length; position++)
        {
            var first = labels[position];
            Debug.Assert(first <= position && labels[first] == first, "A label is not its class's first position.");
        }
    }
}
