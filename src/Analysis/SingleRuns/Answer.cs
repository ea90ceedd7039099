using CstGrid.Core.Catalog;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;

namespace CstGrid.Analysis.SingleRuns;

/// <summary>
/// One run on one graph, with what can be said about its quality.
/// Values are in the user's units, and null without a tree.
/// </summary>
public sealed class Answer
{
    private const int PercentDecimals = 6;

    private Answer(Instance instance, SolverSetting setting, long seed, RunResult run)
    {
        Instance = instance;
        Setting = setting;
        Seed = seed;
        Run = run;
    }

    public Instance Instance { get; }

    public SolverSetting Setting { get; }

    public long Seed { get; }

    public RunResult Run { get; }

    public bool Interrupted { get; private init; }

    public decimal? Objective => InUserUnits(Run.Objective);

    /// <summary>The better of the general bound and the solver's own.</summary>
    public decimal LowerBound => Units.ToValue(BoundUnits, Instance.Decimals);

    public bool IsOptimal => Run.Objective == BoundUnits;

    public decimal? Gap => InUserUnits(Run.Objective - BoundUnits);

    /// <summary>As a share of the objective, so that it is defined when the bound is 0.</summary>
    public decimal? GapPercent => Percent(Gap, Objective);

    /// <summary>The tree's cost with each of its edges at the upper end.</summary>
    public decimal? WorstCaseCost =>
        Instance.Costs is { } costs ? InUserUnits(Run.Tree?.Sum(edge => costs.Upper[edge])) : null;

    /// <summary>The regret of the tree that is cheapest at the middle of every interval.</summary>
    public decimal? MidpointRegret => InUserUnits(MidpointUnits);

    /// <summary>How much less regret the tree has than the midpoint tree.</summary>
    public decimal? Gain => InUserUnits(MidpointUnits - Run.Objective);

    public decimal? GainPercent => Percent(Gain, MidpointRegret);

    /// <summary>The names of each edge's ends, in the graph's order of edges.</summary>
    public IEnumerable<(string From, string To)> TreeEdges => (Run.Tree ?? []).Order().Select(EndsOf);

    private long BoundUnits { get; init; }

    private long? MidpointUnits { get; init; }

    /// <param name="stopAtBound">Ends the run once it meets the lower bound.</param>
    public static Answer Find(
        Instance instance,
        SolverSetting setting,
        long seed,
        RunOptions options,
        bool stopAtBound,
        SolverCatalog solvers
    )
    {
        var bound = Core.Bounds.LowerBound.Of(instance, options.Cancellation);
        var run = SolverRunner.Run(instance, setting, seed, options with { StopAt = stopAtBound ? bound : null });
        var interrupted = options.Cancellation.IsCancellationRequested;
        var midpoint = instance.Problem == Problem.Regret ? RegretOfMidpointTree(instance, seed, solvers) : null;
        if (run.Objective < bound)
        {
            throw new InvalidOperationException(
                $"The lower bound {bound} is above the objective {run.Objective} of a checked tree."
            );
        }

        return new Answer(instance, setting, seed, run)
        {
            BoundUnits = Math.Max(bound, run.LowerBound ?? bound),
            MidpointUnits = midpoint,
            Interrupted = interrupted,
        };
    }

    private static long? RegretOfMidpointTree(Instance instance, long seed, SolverCatalog solvers)
    {
        var midpoint = SolverSetting.Parse(solvers.Find(Problem.Regret, "midpoint"));
        return SolverRunner.Run(instance, midpoint, seed, new RunOptions()).Objective;
    }

    private static decimal? Percent(decimal? part, decimal? whole)
    {
        if (part == 0)
        {
            return 0;
        }

        if (part is null || whole is null or 0)
        {
            return null;
        }

        var percent = 100 * part.Value / whole.Value;
        return Units.Trim(decimal.Round(percent, PercentDecimals));
    }

    private (string From, string To) EndsOf(int edge) =>
        (Instance.VertexName(Instance.Graph.From[edge]), Instance.VertexName(Instance.Graph.To[edge]));

    private decimal? InUserUnits(long? units) => units is { } known ? Units.ToValue(known, Instance.Decimals) : null;
}
