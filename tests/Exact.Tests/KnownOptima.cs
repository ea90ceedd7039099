using CstGrid.Core.Catalog;
using CstGrid.Core.Graphs;
using CstGrid.Core.Parameters;

namespace CstGrid.Exact.Tests;

/// <summary>Graphs far beyond brute force whose optima are known without the bounds that are under test.</summary>
internal static class KnownOptima
{
    public static Graph Mesh(int rows, int columns)
    {
        var generator = GeneratorCatalog.Find("grid");
        var size = ParameterSet.Parse("grid", generator.Parameters, [("rows", $"{rows}"), ("columns", $"{columns}")]);
        return generator.Generate(size, seed: 1).Instance.Graph;
    }

    /// <summary>
    /// Small random graphs, each sharing one vertex with those before, so that their brute-force optima add up.
    /// </summary>
    public static (Graph Graph, long Optimum) Glued(int pieces, int seed)
    {
        var random = new Random(seed);
        var kinds = Enumerable.Range(0, 6).Select(kind => Piece(random, (10 * seed) + kind)).ToArray();
        List<(int From, int To)> edges = [];
        var vertices = 1;
        var optimum = 0L;
        foreach (var (piece, pieceOptimum) in random.GetItems(kinds, pieces))
        {
            int[] numbers = [random.Next(vertices), .. Enumerable.Range(vertices, piece.VertexCount - 1)];
            edges.AddRange(piece.From.Zip(piece.To, (from, to) => (numbers[from], numbers[to])));
            vertices += piece.VertexCount - 1;
            optimum += pieceOptimum;
        }

        var shuffled = edges.ToArray();
        random.Shuffle(shuffled);
        var graph = new Graph(vertices, [.. shuffled.Select(edge => edge.From)], [.. shuffled.Select(edge => edge.To)]);
        return (graph, optimum);
    }

    private static (Graph Graph, long Optimum) Piece(Random random, int seed)
    {
        var piece = Provers.Generate("random", random.Next(6, 9), seed, ("edges", $"{random.Next(11, 15)}"));
        return (piece.Graph, BruteForce.Optimum(piece));
    }
}
