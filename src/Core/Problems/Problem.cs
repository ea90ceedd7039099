namespace CstGrid.Core.Problems;

public enum Problem
{
    Central,
    Regret,
}

public static class ProblemNames
{
    public static IReadOnlyList<string> All { get; } = ["central", "regret"];

    public static string Name(this Problem problem) => All[(int)problem];

    public static Problem Parse(string name) =>
        name.ToLowerInvariant() switch
        {
            "central" => Problem.Central,
            "regret" => Problem.Regret,
            _ => throw new InputException($"unknown problem '{name}'; {Spelling.Hint(name, All)}"),
        };
}
