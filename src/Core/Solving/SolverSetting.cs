using CstGrid.Core.Parameters;

namespace CstGrid.Core.Solving;

/// <summary>A solver with a value for each of its parameters.</summary>
public sealed record SolverSetting(ISolver Solver, ParameterSet Parameters)
{
    public static SolverSetting Parse(ISolver solver, params IEnumerable<(string Name, string Text)> settings) =>
        new(solver, ParameterSet.Parse($"solver {solver.Name}", solver.Parameters, settings));

    public static SolverSetting FromJson(ISolver solver, string json) =>
        new(solver, ParameterSet.FromJson($"solver {solver.Name}", solver.Parameters, json));

    public override string ToString() => $"{Solver.Name} {Parameters}".TrimEnd();
}
