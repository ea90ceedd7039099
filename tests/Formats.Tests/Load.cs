using System.Globalization;
using System.IO.Compression;
using System.Text;
using CstGrid.Core;
using CstGrid.Core.Problems;
using CstGrid.Formats.Loading;

namespace CstGrid.Formats.Tests;

/// <summary>
/// Reads graphs from memory, under a name that gives nothing away, and spells them out for comparison.
/// </summary>
internal static class Load
{
    public static GraphReadOptions Regret { get; } = new() { Problem = Problem.Regret };

    /// <summary>Each weight becomes an interval of no width.</summary>
    public static GraphReadOptions Weights { get; } = Regret with { Uncertainty = 0 };

    public static IReadOnlyList<LoadedGraph> All(byte[] bytes, GraphReadOptions? options = null) =>
        GraphFile.Read(new MemoryStream(bytes), "input", options ?? new());

    public static IReadOnlyList<LoadedGraph> All(string text, GraphReadOptions? options = null) =>
        All(Encoding.UTF8.GetBytes(text), options);

    public static LoadedGraph One(string text, GraphReadOptions? options = null) => Assert.Single(All(text, options));

    public static string Error(string text, GraphReadOptions? options = null) =>
        Error(Encoding.UTF8.GetBytes(text), options);

    public static string Error(byte[] bytes, GraphReadOptions? options = null) =>
        Assert.Throws<InputException>(() => All(bytes, options)).Message;

    public static string Fixture(string path) => Path.Combine(Repository.Root, "tests/Formats.Tests/Fixtures", path);

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    /// <summary>Such as "1-2 a-b:0.5 b-c:1..2", sorted.</summary>
    public static string Edges(this LoadedGraph loaded)
    {
        var (instance, graph) = (loaded.Instance, loaded.Instance.Graph);
        return string.Join(' ', Enumerable.Range(0, graph.EdgeCount).Select(Spell).Order(StringComparer.Ordinal));

        string Spell(int edge) =>
            string.Join(
                '-',
                new[] { instance.VertexName(graph.From[edge]), instance.VertexName(graph.To[edge]) }.Order(
                    StringComparer.Ordinal
                )
            )
            + (
                instance.Costs is { } costs
                    ? ":" + string.Join("..", new[] { costs.Lower[edge], costs.Upper[edge] }.Distinct().Select(Value))
                    : ""
            );

        string Value(long units) => Units.ToValue(units, instance.Decimals).ToString(CultureInfo.InvariantCulture);
    }

    public static string AllNotices(this LoadedGraph loaded) => string.Join('\n', loaded.Notices);
}
