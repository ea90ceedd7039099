using CstGrid.Core.Parameters;

namespace CstGrid.Core.Solving;

/// <summary>A solver with a value for each of its parameters.</summary>
/// <param name="Solver">The solver.</param>
/// <param name="Parameters">Values for the parameters that it declares.</param>
public sealed record SolverSetting(ISolver Solver, ParameterSet Parameters)
{
    /// <summary>Reads settings such as <c>("time-limit", "5s")</c>. The rest keep their defaults.</summary>
    /// <exception cref="InputException">A name is unknown or repeated, or a value is wrong.</exception>
    public static SolverSetting Parse(ISolver solver, params IEnumerable<(string Name, string Text)> settings) =>
        new(solver, ParameterSet.Parse($"solver {solver.Name}", solver.Parameters, settings));

    /// <summary>Reads what <see cref="ParameterSet.ToJson"/> wrote, as a sweep's database holds it.</summary>
    /// <exception cref="InputException">A name is unknown or repeated, or a value is wrong.</exception>
    public static SolverSetting FromJson(ISolver solver, string json) =>
        new(solver, ParameterSet.FromJson($"solver {solver.Name}", solver.Parameters, json));

    /// <summary>Such as "tabu iterations=1000".</summary>
    public override string ToString() => $"{Solver.Name} {Parameters}".TrimEnd();
}
