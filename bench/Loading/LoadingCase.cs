using System.IO.Compression;
using CstGrid.Core;

namespace CstGrid.Bench.Loading;

/// <summary>A kind of edge list to load.</summary>
/// <param name="Row">Spells the edge between two vertices.</param>
/// <param name="Disjoint">Whether each edge has two vertices of its own, instead of random ones.</param>
internal sealed record LoadingCase(
    string Name,
    Func<int, int, string> Row,
    bool Gzip = false,
    bool Disjoint = false,
    string Problem = "central"
)
{
    private const int MeanDegree = 10;

    public void Write(string path, int edges)
    {
        var file = File.Create(path);
        using var writer = new StreamWriter(Gzip ? new GZipStream(file, CompressionLevel.Fastest) : file);
        var rng = new Rng(1);
        var vertices = 2 * edges / MeanDegree;
        for (var edge = 0; edge < edges; edge++)
        {
            var from = Disjoint ? edge : rng.Next(vertices);
            var to = Disjoint ? edge : rng.Next(vertices);
            writer.WriteLine(Row(from, to));
        }
    }
}
