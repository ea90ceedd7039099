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

    // As in a sweep, so that both find the same.
    private const long AttemptSeed = 1;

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

    /// <summary>Null when no attempt at a proof was made.</summary>
    public RunResult? Attempt { get; private init; }

    /// <summary>Whether the attempt found a tree, and the solver none as good.</summary>
    public bool IsAttemptBetter => Attempt?.Objective < (Run.Objective ?? long.MaxValue);

    /// <summary>Whether <see cref="Tree"/>, and all that is said of it, comes from the attempt.</summary>
    public bool IsTreeFromAttempt => IsAttemptBetter && AttemptChoice!.MayReplaceTree;

    /// <summary>What was asked for, even if the attempt was then not needed.</summary>
    public AttemptChoice? AttemptChoice { get; private init; }

    public int[]? Tree => Chosen.Tree;

    public decimal? SolverObjective => InUserUnits(Run.Objective);

    public decimal? AttemptObjective => InUserUnits(Attempt?.Objective);

    public decimal? AttemptBound => InUserUnits(Attempt?.LowerBound);

    public bool Interrupted { get; private init; }

    public decimal? Objective => InUserUnits(Chosen.Objective);

    /// <summary>The best of the general bound, the solver's own and the attempt's.</summary>
    public decimal LowerBound => Units.ToValue(BoundUnits, Instance.Decimals);

    public bool IsOptimal => Chosen.Objective == BoundUnits;

    public decimal? Gap => InUserUnits(Chosen.Objective - BoundUnits);

    /// <summary>As a share of the objective, so that it is defined when the bound is 0.</summary>
    public decimal? GapPercent => Percent(Gap, Objective);

    /// <summary>The tree's cost with each of its edges at the upper end.</summary>
    public decimal? WorstCaseCost =>
        Instance.Costs is { } costs ? InUserUnits(Tree?.Sum(edge => costs.Upper[edge])) : null;

    /// <summary>The regret of the tree that is cheapest at the middle of every interval.</summary>
    public decimal? MidpointRegret => InUserUnits(MidpointUnits);

    /// <summary>How much less regret the tree has than the midpoint tree.</summary>
    public decimal? Gain => InUserUnits(MidpointUnits - Chosen.Objective);

    public decimal? GainPercent => Percent(Gain, MidpointRegret);

    private RunResult Chosen => IsTreeFromAttempt ? Attempt! : Run;

    private long BoundUnits { get; init; }

    private long? MidpointUnits { get; init; }

    /// <param name="stopAtBound">Ends the run once it meets the lower bound.</param>
    /// <param name="attemptChoice">Follows the run, unless that met the bound or was interrupted.</param>
    public static Answer Find(
        Instance instance,
        SolverSetting setting,
        long seed,
        RunOptions options,
        bool stopAtBound,
        SolverCatalog solvers,
        AttemptChoice? attemptChoice = null
    )
    {
        setting = setting.On(instance.Graph);
        var bound = Core.Bounds.LowerBound.Of(instance, options.Cancellation);
        var run = SolverRunner.Run(instance, setting, seed, options with { StopAt = stopAtBound ? bound : null });
        bound = Math.Max(bound, run.LowerBound ?? bound);

        var isOpen = run.Objective != bound && !options.Cancellation.IsCancellationRequested;
        var attempt = isOpen ? MakeAttempt(instance, attemptChoice, options.Cancellation) : null;
        bound = Math.Max(bound, attempt?.LowerBound ?? bound);

        var interrupted = options.Cancellation.IsCancellationRequested;
        var midpoint = instance.Problem == Problem.Regret ? RegretOfMidpointTree(instance, seed, solvers) : null;
        CheckBound(bound, run);
        CheckBound(bound, attempt);
        return new Answer(instance, setting, seed, run)
        {
            Attempt = attempt,
            AttemptChoice = attemptChoice,
            BoundUnits = bound,
            MidpointUnits = midpoint,
            Interrupted = interrupted,
        };
    }

    /// <summary>The names of each edge's ends, in the graph's order of edges.</summary>
    public IEnumerable<(string From, string To)> NamedEdges(int[] tree) => tree.Order().Select(EndsOf);

    // The trace is the solver's alone, so only the cancellation is passed on.
    private static RunResult? MakeAttempt(Instance instance, AttemptChoice? choice, CancellationToken cancellation)
    {
        if (choice is null)
        {
            return null;
        }

        return SolverRunner.Run(instance, choice.Setting, AttemptSeed, new RunOptions { Cancellation = cancellation });
    }

    private static void CheckBound(long bound, RunResult? run)
    {
        if (run?.Objective < bound)
        {
            throw new InvalidOperationException(
                $"The lower bound {bound} is above the objective {run.Objective} of a checked tree."
            );
        }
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
