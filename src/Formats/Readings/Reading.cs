using CstGrid.Formats.AdjacencyLists;
using CstGrid.Formats.Building;
using CstGrid.Formats.EdgeLists;
using CstGrid.Formats.Matrices;
using CstGrid.Formats.Readers;

namespace CstGrid.Formats.Readings;

/// <summary>A way to understand plain rows of words.</summary>
/// <param name="Noun">What the file is then, with its article.</param>
internal sealed record Reading(string Format, string Noun, Action<GraphInput, PlainTable> Read)
{
    public static Reading EdgeList { get; } =
        new("edgelist", "an edge list", (input, table) => TableReader.Read(input, table.Sample, table.Head));

    public static Reading ShiftedEdgeList { get; } =
        EdgeList with
        {
            Noun = "an edge list after a first column",
            Flag = "--end-columns 2,3",
        };

    public static Reading Matrix { get; } =
        new("matrix", "an adjacency matrix", (input, table) => MatrixReader.Read(input, table.Sample));

    public static Reading TwoMode { get; } =
        new("two-mode", "a two-mode matrix", (input, table) => TwoModeReader.Read(input, table.Sample));

    public static Reading AdjacencyList { get; } =
        new("adjacency-list", "an adjacency list", (input, table) => AdjacencyListReader.Read(input, table.Sample));

    public static Reading Sif { get; } = new("sif", "SIF", (input, table) => SifReader.Read(input, table.Sample));

    public static Reading Metis { get; } = new("metis", "METIS", (input, _) => MetisReader.Read(input));

    /// <summary>What the user sets to get this reading.</summary>
    public string Flag { get; private init; } = $"--input-format {Format}";

    public string Choice => $"if it is {Noun}, set {Flag}";
}
