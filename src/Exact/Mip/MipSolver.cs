using System.Globalization;
using CstGrid.Core;
using CstGrid.Core.Graphs;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Exact.Proving;

namespace CstGrid.Exact.Mip;

/// <summary>
/// The classic model on HiGHS, with no help from the other solvers. An iteration is a branch-and-bound node.
/// </summary>
internal sealed class MipSolver(Problem problem) : ISolver
{
    // Peak resident memory per commodity and arc, rounded up from a run of a minute.
    private const long BytesPerPair = 4096;

    // HiGHS counts matrix entries in 32 bits, and a pair has four.
    private const long MostPairs = int.MaxValue / 8;

    private static readonly TimeSpan LongestWait = TimeSpan.FromMilliseconds(20);

    public string Name => "mip";

    public Problem Problem => problem;

    public string Description =>
        "The classic mixed-integer model on HiGHS, unaided: a baseline that proves small optima.";

    public IReadOnlyList<Parameter> Parameters => Limits.All;

    public bool IsRepeatable => false;

    public bool WorksOnCallingThread => false;

    public double EstimateSeconds(int vertices, int edges, ParameterSet parameters) =>
        Limits.EstimateSeconds(edges, parameters);

    public Solution Solve(Instance instance, ParameterSet parameters, long seed, RunMonitor monitor)
    {
        if (instance.Graph.EdgeCount == 0)
        {
            monitor.Report(0, 0);
            return new Solution([], Iterations: 0, LowerBound: 0);
        }

        RefuseIfTooLarge(instance.Graph, Limits.Bytes(parameters));
        var highs = monitor.Untimed(HighsProcess.Borrow);
        try
        {
            highs.Start(instance, seed);
            return Follow(highs, instance, monitor);
        }
        finally
        {
            monitor.Untimed(highs.Dispose);
        }
    }

    private static Solution Follow(HighsProcess highs, Instance instance, RunMonitor monitor)
    {
        int[]? tree = null;
        var nodes = 0L;
        var bound = 0L;
        while (!highs.IsIdle && bound < monitor.Best && !monitor.IsInterrupted && !monitor.ShouldStop(nodes))
        {
            var progress = highs.Receive(LongestWait);
            if (progress is null)
            {
                continue;
            }

            nodes = progress.Nodes;
            bound = progress.Bound;

            // The model's own objective is too high until its dual variables are optimal for the tree.
            if (progress.Tree is not null && monitor.Report(nodes, Objective.OfSolverTree(instance, progress.Tree)))
            {
                tree = progress.Tree;
            }
        }

        return new Solution(tree, nodes, bound);
    }

    private static void RefuseIfTooLarge(Graph graph, long allowedBytes)
    {
        var pairs = ClassicModel.Size(graph);
        var usableBytes = Math.Min(MostPairs * BytesPerPair, allowedBytes);
        if (pairs <= usableBytes / BytesPerPair)
        {
            return;
        }

        var neededMegabytes = Math.Ceiling((double)pairs * BytesPerPair / Limits.Megabyte);
        var usableMegabytes = usableBytes / Limits.Megabyte;
        var message = string.Create(
            CultureInfo.InvariantCulture,
            $"the mip model for {graph.VertexCount} vertices and {graph.EdgeCount} edges "
                + $"has over {pairs:N0} variables and needs about {neededMegabytes:N0} MB, "
                + $"but {usableMegabytes:N0} MB are allowed; "
                + $"use solver exact, or raise {Limits.Memory.Name} if the machine has more"
        );
        throw new InputException(message);
    }
}
