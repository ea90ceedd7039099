using CstGrid.Core.Graphs;
using CstGrid.Core.Parameters;

namespace CstGrid.Core.Solving;

/// <summary>A solver with a value for each of its parameters.</summary>
/// <param name="Solver">The solver.</param>
/// <param name="Parameters">Values for the parameters that it declares.</param>
public sealed record SolverSetting(ISolver Solver, ParameterSet Parameters)
{
    /// <summary>
    /// Reads settings such as <c>("time-limit", "5s")</c> or <c>("add-tenure", "0.1/vertex")</c>.
    /// The rest keep their defaults.
    /// </summary>
    /// <exception cref="InputException">A name is unknown or repeated, or a value is wrong.</exception>
    public static SolverSetting Parse(ISolver solver, params IEnumerable<(string Name, string Text)> settings) =>
        new(solver, ParameterSet.Parse($"solver {solver.Name}", solver.Parameters, settings, ParameterValue.Parse));

    /// <summary>Reads what <see cref="ParameterSet.ToJson"/> wrote, as a sweep's database holds it.</summary>
    /// <exception cref="InputException">A name is unknown or repeated, or a value is wrong.</exception>
    public static SolverSetting FromJson(ISolver solver, string json) =>
        new(solver, ParameterSet.FromJson($"solver {solver.Name}", solver.Parameters, json));

    /// <summary>The setting as it runs on a graph, with its scaled values worked out.</summary>
    /// <exception cref="InputException">A scaled value comes to one outside its parameter's range.</exception>
    public SolverSetting On(Graph graph) =>
        Parameters.IsScaled ? this with { Parameters = Parameters.On(graph.VertexCount, graph.EdgeCount) } : this;

    /// <summary>Such as "tabu iterations=1000".</summary>
    public override string ToString() => $"{Solver.Name} {Parameters}".TrimEnd();
}
