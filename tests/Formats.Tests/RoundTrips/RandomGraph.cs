using CstGrid.Core;

namespace CstGrid.Formats.Tests.RoundTrips;

/// <summary>A simple graph with weights, of a size and shape at which formats change or resemble each other.</summary>
internal sealed class RandomGraph
{
    // graph6 spells its size in one character up to 62, and sparse6 pads differently at powers of two.
    private static readonly int[] Sizes = [1, 2, 2, 3, 3, 4, 4, 5, 6, 7, 8, 9, 16, 17, 62, 63, 64];

    private static readonly string[] OddNames =
    [
        "New York",
        "Zürich",
        "東京",
        "😀",
        "007",
        "7",
        "1e5",
        "-1",
        "a,b",
        "a;b",
        "O'Hare",
        "say \"hi\"",
        "a\\b",
        "#1",
        "%",
        "<b>&amp;",
        "[x]",
        "{y}",
        "(0, 1)",
        "graph",
        "node",
        "source",
        "null",
        "*Edges",
        "p edge 3 3",
        "a -- b",
    ];

    private static readonly decimal[] OddWeights = [1, 1, 2, 0.5m, 1.234m, 1200, 0.00001m, -3, 123456.789m];

    public RandomGraph(Rng rng)
    {
        Size = Sizes[rng.Next(Sizes.Length)];
        var shape = rng.Next(4);
        var step = 1 + rng.Next(3);
        for (var high = 1; high < Size; high++)
        {
            for (var low = 0; low < high; low++)
            {
                var distance = Math.Min(high - low, Size - high + low);
                var isEdge = shape switch
                {
                    0 => distance <= step,
                    1 => low == 0,
                    _ => rng.Next(Size) < step,
                };
                if (isEdge)
                {
                    Edges.Add(new WeightedEdge(low, high, OddWeights[rng.Next(OddWeights.Length)]));
                }
            }
        }

        var first = rng.Next(OddNames.Length);
        Names =
        [
            .. Vertices.Select(vertex =>
                vertex < OddNames.Length ? OddNames[(first + vertex) % OddNames.Length] : $"v{vertex}"
            ),
        ];
    }

    public int Size { get; }

    public IEnumerable<int> Vertices => Enumerable.Range(0, Size);

    public string[] Names { get; }

    /// <summary>In the order of their higher ends.</summary>
    public List<WeightedEdge> Edges { get; } = [];

    public IEnumerable<WeightedEdge> BothWays =>
        Edges.Concat(Edges.Select(edge => new WeightedEdge(edge.To, edge.From, edge.Weight)));

    /// <returns>0 where there is no edge.</returns>
    public decimal[,] Matrix()
    {
        var matrix = new decimal[Size, Size];
        foreach (var edge in BothWays)
        {
            matrix[edge.From, edge.To] = edge.Weight;
        }

        return matrix;
    }
}

internal sealed record WeightedEdge(int From, int To, decimal Weight);
