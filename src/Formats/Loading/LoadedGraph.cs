using CstGrid.Core.Problems;

namespace CstGrid.Formats.Loading;

/// <summary>One graph of a file, and what it took to read it.</summary>
/// <param name="Instance">The graph, with the ids of its vertices and, for the regret problem, its costs.</param>
/// <param name="Format">The format that it was read as.</param>
/// <param name="Notices">What the user should be told: one line each, without the file's name.</param>
public sealed record LoadedGraph(Instance Instance, string Format, IReadOnlyList<string> Notices)
{
    /// <summary>Edges, arcs or entries as the file lists them.</summary>
    public int Records { get; init; }

    /// <summary>Records left out because they join a vertex to itself.</summary>
    public int SelfLoops { get; init; }

    /// <summary>Records left out because they repeat an edge, in either direction.</summary>
    public int MergedRepeats { get; init; }

    /// <summary>Whether the file gives its edges weights.</summary>
    public bool HasWeights { get; init; }

    /// <summary>Whether the file gives its edges cost intervals.</summary>
    public bool HasIntervals { get; init; }

    /// <summary>Null if the file places none of the vertices, or if there are too many to draw.</summary>
    public VertexCoordinates? Coordinates { get; init; }
}
