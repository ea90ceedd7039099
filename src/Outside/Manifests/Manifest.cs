using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;

namespace CstGrid.Outside.Manifests;

/// <summary>A checked description of a user's program.</summary>
internal sealed record Manifest
{
    /// <summary>In full.</summary>
    public required string Path { get; init; }

    /// <summary>The file as it was read.</summary>
    public required byte[] Bytes { get; init; }

    public required string Name { get; init; }

    /// <summary>Such as "solvers/anneal.yaml:1", for messages about the name.</summary>
    public required string NamePlace { get; init; }

    public required Problem Problem { get; init; }

    public required string Description { get; init; }

    public required IReadOnlyList<string> Command { get; init; }

    /// <summary>Files and folders, relative to <see cref="Folder"/> and with / between their parts.</summary>
    public required IReadOnlyList<string> Files { get; init; }

    /// <summary>The <see cref="CommonParameters"/> and its own.</summary>
    public required IReadOnlyList<Parameter> Parameters { get; init; }

    public string Folder => System.IO.Path.GetDirectoryName(Path)!;
}
