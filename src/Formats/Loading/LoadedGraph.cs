using CstGrid.Core.Problems;

namespace CstGrid.Formats.Loading;

/// <summary>One graph of a file, and what it took to read it.</summary>
/// <param name="Notices">One line each, without the file's name.</param>
public sealed record LoadedGraph(Instance Instance, string Format, IReadOnlyList<string> Notices)
{
    /// <summary>Edges, arcs or entries as the file lists them.</summary>
    public int Records { get; init; }

    public int SelfLoops { get; init; }

    /// <summary>Records left out because they repeat an edge, in either direction.</summary>
    public int MergedRepeats { get; init; }

    public bool HasWeights { get; init; }

    public bool HasIntervals { get; init; }
}
