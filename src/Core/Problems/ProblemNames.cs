namespace CstGrid.Core.Problems;

/// <summary>The problems as files, flags and databases name them.</summary>
public static class ProblemNames
{
    /// <summary>"central" and "regret".</summary>
    public static IReadOnlyList<string> All { get; } = ["central", "regret"];

    /// <summary>The name in lower case.</summary>
    public static string Name(this Problem problem) => All[(int)problem];

    /// <summary>Reads a name in any case.</summary>
    /// <exception cref="InputException">There is no such problem.</exception>
    public static Problem Parse(string name) =>
        name.ToLowerInvariant() switch
        {
            "central" => Problem.Central,
            "regret" => Problem.Regret,
            _ => throw new InputException($"unknown problem '{name}'; {Spelling.Hint(name, All)}"),
        };
}
