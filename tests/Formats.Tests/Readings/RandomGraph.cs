using System.Globalization;
using CstGrid.Core;

namespace CstGrid.Formats.Tests.Readings;

/// <summary>A small graph with weights, drawn so that awkward sizes, equal degrees and odd names are common.</summary>
internal sealed class RandomGraph
{
    private static readonly int[] Sizes = [1, 2, 3, 3, 4, 4, 5, 6, 7, 9, 12, 20, 30];
    private static readonly string[] OddWords =
    [
        "Łódź",
        "GO:0005",
        "a-b",
        "x",
        "NA",
        "u",
        "v",
        "pp",
        "source",
        "007",
        "O'Hara",
        "1e3",
        "f(x)",
    ];

    private readonly Dictionary<(int, int), string> _weights = [];

    public RandomGraph(Rng rng, bool allowsSpaces)
    {
        var size = Sizes[rng.Next(Sizes.Length)];
        Names = DrawNames(rng, size, allowsSpaces);
        IsWeighted = rng.Next(2) == 0;
        var hasFractions = rng.Next(2) == 0;
        foreach (var (from, to) in DrawPairs(rng, size))
        {
            var weight = 1 + rng.Next(9) + (hasFractions ? 0.25m * rng.Next(4) : 0);
            if (from != to && !_weights.ContainsKey((from, to)))
            {
                _weights[(from, to)] = IsWeighted ? weight.ToString("0.##", CultureInfo.InvariantCulture) : "1";
                _weights[(to, from)] = _weights[(from, to)];
                Edges.Add((from, to));
            }
        }
    }

    public string[] Names { get; }

    public bool IsWeighted { get; }

    public List<(int From, int To)> Edges { get; } = [];

    public IEnumerable<int> Vertices => Enumerable.Range(0, Names.Length);

    /// <returns>Null where there is no edge.</returns>
    public string Weight(int from, int to) => _weights.GetValueOrDefault((from, to));

    public IEnumerable<int> Neighbours(int vertex) => Vertices.Where(other => Weight(vertex, other) is not null);

    private static string[] DrawNames(Rng rng, int size, bool allowsSpaces)
    {
        var style = rng.Next(allowsSpaces ? 6 : 5);
        var offset = rng.Next(OddWords.Length);
        return [.. Enumerable.Range(0, size).Select(NameOf)];

        string NameOf(int vertex) =>
            style switch
            {
                0 => $"{vertex}",
                1 => $"{vertex + 1}",
                2 when vertex < OddWords.Length => OddWords[(offset + vertex) % OddWords.Length],
                3 => $"({vertex / 3}, {vertex % 3})",
                5 => $"St. Mary {vertex}",
                _ => $"n{vertex}",
            };
    }

    private static IEnumerable<(int, int)> DrawPairs(Rng rng, int size)
    {
        var vertices = Enumerable.Range(0, size);
        return rng.Next(7) switch
        {
            0 => vertices.Select(vertex => (vertex, (vertex + 1) % size)),
            1 => vertices.SelectMany(vertex => new[] { (vertex, (vertex + 1) % size), (vertex, (vertex + 2) % size) }),
            2 => vertices.SelectMany(vertex => vertices.Select(other => (vertex, other))),
            3 => vertices.Select(vertex => (0, vertex)),
            4 => vertices.Select(vertex => (vertex, rng.Next(vertex + 1))),
            _ => Enumerable.Range(0, 2 * size).Select(_ => (rng.Next(size), rng.Next(size))),
        };
    }
}
