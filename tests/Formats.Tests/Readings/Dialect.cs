namespace CstGrid.Formats.Tests.Readings;

/// <summary>One way in which programs write a plain format.</summary>
/// <param name="Write">Gives the file's rows.</param>
internal sealed record Dialect(string Format, Func<RandomGraph, IEnumerable<string>> Write)
{
    /// <summary>Whether names may hold spaces.</summary>
    public bool AllowsSpaces { get; init; }

    /// <summary>Whether the file has the vertices' names. If not, they are numbered.</summary>
    public bool HasNames { get; init; } = true;

    public bool HasWeights { get; init; } = true;

    /// <summary>Picks out the graphs whose file is letter for letter an ordinary one of another format.</summary>
    public Func<RandomGraph, bool> CannotShow { get; init; } = _ => false;

    /// <summary>The share of the larger graphs that must be read rightly without a flag.</summary>
    public double LeastExactShare { get; init; } = 0.9;

    public string Extension { get; init; } = "";
}
