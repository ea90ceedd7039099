using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;

namespace CstGrid.Support;

/// <summary>Declares what a manifest would. Tests make up its results.</summary>
public sealed class ChoosingSolver(string name, string? revision, params Parameter[] parameters) : ISolver
{
    /// <summary>Each means something else in YAML, JSON, SQL, a spreadsheet, LaTeX, HTML or a chart.</summary>
    public static IReadOnlyList<string> AwkwardChoices { get; } =
    ["1", "true", "no", "1e3", "010", "a b", "<b>x</b>", "=cmd", "a_b%", "x_{1}", "it's \"ü\" \\", "a,b"];

    public string Name => name;

    public string? Revision => revision;

    public Problem Problem => Problem.Central;

    public string Description => "A solver of the tests.";

    public IReadOnlyList<Parameter> Parameters { get; } = [.. parameters, Budget.TimeLimit with { Default = 60 }];

    public static Parameter Choice(string name, params IReadOnlyList<string> choices) =>
        Parameter.OfChoices(name, choices, choices[0], "A choice.");

    public static Parameter Number(string name, ParameterKind kind = ParameterKind.Number) =>
        new(name, kind, Default: 1, Min: 0, Max: 1e6m, "A number.");

    public double EstimateSeconds(int vertices, int edges, ParameterSet parameters) => 1e-3;

    public Solution Solve(Instance instance, ParameterSet parameters, long seed, RunMonitor monitor) =>
        throw new NotSupportedException();
}
