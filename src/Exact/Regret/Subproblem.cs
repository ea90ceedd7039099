using System.Diagnostics;
using CstGrid.Core;
using CstGrid.Core.Regret.Bounds;

namespace CstGrid.Exact.Regret;

/// <summary>A part, with the best tree and the best bound known for it. The bound never exceeds the cost.</summary>
internal sealed class Subproblem
{
    private const int Rounds = 24;
    private const long StepsToStart = 1000;

    // Even an edge on which the game never wavered may have to be branched on.
    private const double LeastDoubt = 0.1;

    /// <summary>Plays a short game for the first tree and bound.</summary>
    public Subproblem(Part part, StepCounter steps)
    {
        Part = part;
        var stepsPerRound = RegretGame.StepsPerEdge * part.Edges.Length;
        steps.Add(StepsToStart + (3 * stepsPerRound));
        var game = new RegretGame(part.Kernel);
        while (game.Rounds < Rounds && game.Bound < Cost)
        {
            steps.Add(stepsPerRound);
            game.PlayRound();
            var cost = int.IsPow2(game.Rounds) ? game.CostOfTree() : Cost;
            if (cost < Cost)
            {
                Offer(Array.ConvertAll(game.Tree, edge => part.Edges[edge]), cost);
            }
        }

        Prove(game.Bound);
        BranchEdge = Enumerable.Range(0, part.Edges.Length).MaxBy(edge => Doubt(game, edge));
    }

    public Part Part { get; }

    /// <summary>By the edges' numbers in the instance.</summary>
    public int[] Tree { get; private set; } = [];

    public long Cost { get; private set; } = long.MaxValue;

    public long Bound { get; private set; } = long.MinValue;

    public bool IsOpen => Bound < Cost;

    public int BranchEdge { get; }

    /// <summary>The trees with <see cref="BranchEdge"/> and those without it. Null unless they are remembered.</summary>
    public Branch[]? Branches { get; set; }

    public void Offer(int[] tree, long cost)
    {
        Debug.Assert(Bound <= cost, "A tree costs less than the proven bound.");
        if (cost < Cost)
        {
            Tree = tree;
            Cost = cost;
        }
    }

    public void Prove(long bound)
    {
        Debug.Assert(bound <= Cost, "A bound exceeds the cost of a known tree.");
        Bound = Math.Max(Bound, bound);
    }

    // The bound is loose where the game wavers over a wide interval. Deciding the widest also breaks up the most.
    private double Doubt(RegretGame game, int edge)
    {
        var width = Part.Kernel.Upper[edge] - Part.Kernel.Lower[edge] + 1.0;
        var share = game.ShareOf(edge);
        return width * width * ((share * Math.Sqrt(1 - share)) + LeastDoubt);
    }
}
