using CstGrid.Core.Catalog;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;

namespace CstGrid.Coordinator.Commands.Local;

/// <summary>One run on one graph, with what can be said about its quality. Values are in the user's units, and null without a tree.</summary>
internal sealed record Answer(
    ChosenGraph Graph,
    SolverSetting Setting,
    long Seed,
    RunResult Run,
    long BoundUnits,
    long? MidpointUnits,
    bool Interrupted
)
{
    public decimal? Objective => InUserUnits(Run.Objective);

    public decimal LowerBound => Units.ToValue(BoundUnits, Graph.Instance.Decimals);

    public bool IsOptimal => Run.Objective == BoundUnits;

    public decimal? Gap => InUserUnits(Run.Objective - BoundUnits);

    /// <summary>As a share of the objective, so that it is defined when the bound is 0.</summary>
    public decimal? GapPercent => Percent(Gap, Objective);

    /// <summary>The tree's cost with each of its edges at the upper end.</summary>
    public decimal? WorstCaseCost =>
        Graph.Instance.Costs is { } costs ? InUserUnits(Run.Tree?.Sum(edge => costs.Upper[edge])) : null;

    public decimal? MidpointRegret => InUserUnits(MidpointUnits);

    public decimal? Gain => InUserUnits(MidpointUnits - Run.Objective);

    public decimal? GainPercent => Percent(Gain, MidpointRegret);

    public IEnumerable<(string From, string To)> TreeEdges =>
        (Run.Tree ?? [])
            .Order()
            .Select(edge =>
                (
                    Graph.Instance.VertexName(Graph.Instance.Graph.From[edge]),
                    Graph.Instance.VertexName(Graph.Instance.Graph.To[edge])
                )
            );

    public static Answer Find(
        ChosenGraph graph,
        SolverSetting setting,
        long seed,
        RunOptions options,
        bool stopAtBound,
        SolverCatalog solvers
    )
    {
        var instance = graph.Instance;
        var bound = Core.Bounds.LowerBound.Of(instance, options.Cancellation);
        var run = SolverRunner.Run(instance, setting, seed, options with { StopAt = stopAtBound ? bound : null });
        var interrupted = options.Cancellation.IsCancellationRequested;
        var midpoint =
            instance.Problem == Problem.Regret
                ? SolverRunner
                    .Run(
                        instance,
                        SolverSetting.Parse(solvers.Find(Problem.Regret, "midpoint")),
                        seed,
                        new RunOptions()
                    )
                    .Objective
                : null;
        return run.Objective < bound
            ? throw new InvalidOperationException(
                $"The lower bound {bound} is above the objective {run.Objective} of a checked tree."
            )
            : new Answer(graph, setting, seed, run, Math.Max(bound, run.LowerBound ?? bound), midpoint, interrupted);
    }

    private static decimal? Percent(decimal? part, decimal? whole) =>
        part == 0 ? 0
        : whole != 0 && 100 * part / whole is { } percent ? Units.Trim(decimal.Round(percent, 6))
        : null;

    private decimal? InUserUnits(long? units) =>
        units is { } known ? Units.ToValue(known, Graph.Instance.Decimals) : null;
}
