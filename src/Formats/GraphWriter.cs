using CstGrid.Core;
using CstGrid.Core.Problems;
using CstGrid.Formats.Text;
using CstGrid.Formats.Writers;

namespace CstGrid.Formats;

/// <summary>Writes a graph, or a tree in it. Lines end in LF on every system.</summary>
public static class GraphWriter
{
    private static readonly WritableFormat[] All =
    [
        new("edgelist", [], EdgeListWriter.Write),
        new("csv", [".csv"], EdgeListWriter.WriteCsv),
        new("tsv", [".tsv"], EdgeListWriter.WriteTsv),
        new("graphml", [".graphml", ".xml"], GraphMLWriter.Write),
        new("dot", [".dot", ".gv"], DotWriter.Write),
        new("dimacs", [".col", ".clq", ".dimacs", ".gr"], DimacsWriter.Write),
    ];

    /// <summary>The formats that can be written.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. All.Select(format => format.Name)];

    /// <summary>The format that a file's extension asks for, or else the edge list.</summary>
    public static string FormatOf(string path)
    {
        var extension = Path.GetExtension(path);
        var asked = Array.Find(All, format => format.Extensions.Contains(extension, StringComparer.OrdinalIgnoreCase));
        return asked?.Name ?? "edgelist";
    }

    /// <summary>Writes edges by the names of their ends, with their costs if they have any.</summary>
    /// <param name="writer">It is left open.</param>
    /// <param name="instance">The graph.</param>
    /// <param name="edges">The edge numbers of a tree, or null for the whole graph.</param>
    /// <param name="format">One of <see cref="Names"/>.</param>
    /// <exception cref="InputException">There is no such format or edge, or the format cannot hold this.</exception>
    public static void Write(TextWriter writer, Instance instance, IReadOnlyList<int>? edges, string format)
    {
        var chosen = Array.Find(All, known => Words.Same(format, known.Name));
        if (chosen is null)
        {
            throw new InputException($"unknown output format {Phrase.Quote(format)}; {Spelling.Hint(format, Names)}");
        }

        var edgeCount = instance.Graph.EdgeCount;
        foreach (var edge in edges ?? [])
        {
            if (edge < 0 || edge >= edgeCount)
            {
                throw new InputException($"the tree has edge {edge}, but the {edgeCount} edges count from 0");
            }
        }

        chosen.Write(new GraphOutput(writer, instance, edges));
    }

    private sealed record WritableFormat(string Name, string[] Extensions, Action<GraphOutput> Write);
}
