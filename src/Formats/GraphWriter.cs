using CstGrid.Core;
using CstGrid.Core.Problems;
using CstGrid.Formats.Text;
using CstGrid.Formats.Writers;

namespace CstGrid.Formats;

/// <summary>Writes a graph, or a tree in it. Lines end in LF on every system.</summary>
public static class GraphWriter
{
    private static readonly (string Name, string[] Extensions, Action<GraphOutput> Write)[] All =
    [
        ("edgelist", [], EdgeListWriter.Write),
        ("csv", [".csv"], EdgeListWriter.WriteCsv),
        ("tsv", [".tsv"], EdgeListWriter.WriteTsv),
        ("graphml", [".graphml", ".xml"], GraphMLWriter.Write),
        ("dot", [".dot", ".gv"], DotWriter.Write),
        ("dimacs", [".col", ".clq", ".dimacs", ".gr"], DimacsWriter.Write),
    ];

    public static IReadOnlyList<string> Names { get; } = [.. All.Select(format => format.Name)];

    /// <summary>The format that a file's extension asks for, or else the edge list.</summary>
    public static string FormatOf(string path) =>
        Array
            .Find(All, format => format.Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
            .Name
        ?? Names[0];

    /// <param name="edges">The edges of a tree, or null for the whole graph.</param>
    public static void Write(TextWriter writer, Instance instance, IReadOnlyList<int>? edges, string format)
    {
        var write = Array.Find(All, known => Words.Same(format, known.Name)).Write
            ?? throw new InputException(
                $"unknown output format {Phrase.Quote(format)}; {Spelling.Hint(format, Names)}"
            );
        write(new GraphOutput(writer, instance, edges));
    }
}
