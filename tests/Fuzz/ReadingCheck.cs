using CstGrid.Core;
using CstGrid.Core.Problems;
using CstGrid.Formats;
using CstGrid.Formats.Loading;

namespace CstGrid.Fuzz;

/// <summary>Throws unless the bytes end in sound graphs or in a clear error.</summary>
internal static class ReadingCheck
{
    private const string Name = "input";

    // A few bytes can declare millions of vertices, and comparing their names would starve the search.
    private const int MostNamesCompared = 1000;

    private static readonly GraphReadOptions[] Readings =
    [
        new() { Labels = true, LargestComponent = true },
        new() { Problem = Problem.Regret },
        new()
        {
            Problem = Problem.Regret,
            Uncertainty = 0.2m,
            KeepParallel = true,
        },
    ];

    public static void Run(Stream input)
    {
        var bytes = new MemoryStream();
        input.CopyTo(bytes);
        foreach (var options in Readings)
        {
            bytes.Position = 0;
            try
            {
                foreach (var graph in GraphFile.Read(bytes, Name, options))
                {
                    Check(graph);
                }
            }
            catch (InputException failure)
            {
                Require(failure.Message.StartsWith(Name, StringComparison.Ordinal), $"no place: {failure.Message}");
                Require(!failure.Message.Any(char.IsControl), $"a control character: {failure.Message}");
            }
        }
    }

    private static void Check(LoadedGraph loaded)
    {
        Require(!loaded.Notices.Any(notice => notice.Any(char.IsControl)), "a control character in a notice");
        var count = Math.Min(loaded.Instance.Graph.VertexCount, MostNamesCompared);
        var names = Enumerable.Range(0, count).Select(loaded.Instance.VertexName).ToHashSet();
        Require(names.Count == count, "two vertices share a name");
        Require(!names.Contains(""), "a vertex has no name");
    }

    private static void Require(bool condition, string fault)
    {
        if (!condition)
        {
            throw new InvalidOperationException(fault);
        }
    }
}
