using CstGrid.Core;
using CstGrid.Core.Problems;
using CstGrid.Exact.Regret;

namespace CstGrid.Exact.Attempts;

/// <summary>
/// The independent parts of a regret instance. Central problems go to the central provers, and the others
/// take turns at branch and bound, the least charged first.
/// </summary>
internal sealed class PartTurns
{
    private const double PassesToDecompose = 3;

    private readonly Rng _rng;
    private readonly WorkMeter _meter;
    private readonly long _allowedBytes;
    private readonly BranchAndBound _search;
    private readonly Subproblem[] _central;
    private readonly PriorityQueue<Subproblem, (double Charged, int FirstEdge)> _turns = new();

    /// <exception cref="OperationCanceledException">The work ran out.</exception>
    public PartTurns(Instance instance, Rng rng, WorkMeter meter, long allowedBytes)
    {
        _rng = rng;
        _meter = meter;
        _allowedBytes = allowedBytes;
        var stepPrice = Prices.ScatteredStep(instance.Graph);
        _search = new BranchAndBound(instance, allowedBytes, new StepCounter(count => meter.Spend(stepPrice * count)));
        _central = Array.FindAll(Root.Parts, part => part.Part.IsCentral);
        foreach (var part in Root.Parts.Except(_central))
        {
            Enqueue(part, charged: 0);
        }

        FirstBound = Root.Bound;
    }

    public Branch Root => _search.Root;

    public long Nodes => _search.Nodes;

    /// <summary>The bound before any branching.</summary>
    public long FirstBound { get; }

    /// <summary>The share of the open parts' edges that are in central problems.</summary>
    public double CentralShare => OpenEdges(_central) / Math.Max(1.0, OpenEdges(Root.Parts));

    /// <summary>With less than this, making the parts is not worth trying.</summary>
    public static double LeastWork(Instance instance) =>
        PassesToDecompose
        * Decomposition.StepsPerEdge
        * Prices.ScatteredStep(instance.Graph)
        * instance.Graph.EdgeCount;

    /// <param name="knownRegret">That of any tree. The branching ends if the bound gets there.</param>
    /// <exception cref="OperationCanceledException">The work ran out. The next call goes on from there.</exception>
    public void Branch(long knownRegret)
    {
        var gap = knownRegret - Root.Bound;
        while (gap > 0 && _turns.TryDequeue(out var part, out var priority))
        {
            var workBefore = _meter.Counted;
            var boundBefore = part.Bound;
            var fitsInMemory = true;
            try
            {
                fitsInMemory = _search.Raise(part);
            }
            finally
            {
                if (fitsInMemory)
                {
                    Enqueue(part, priority.Charged + _meter.Counted - workBefore);
                }
            }

            gap -= part.Bound - boundBefore;
        }
    }

    /// <summary>The smallest parts come first, and leave to the others what they do not use.</summary>
    public void SolveCentralParts()
    {
        var edgesLeft = OpenEdges(_central);
        foreach (var part in _central.Where(part => part.IsOpen))
        {
            _meter.Checkpoint();
            var share = (double)part.Part.Edges.Length / edgesLeft;
            edgesLeft -= part.Part.Edges.Length;
            _meter.Within(share * _meter.Left, () => SolveAsCentral(part));
        }
    }

    private static int OpenEdges(Subproblem[] parts) => parts.Sum(part => part.IsOpen ? part.Part.Edges.Length : 0);

    private void SolveAsCentral(Subproblem subproblem)
    {
        var part = subproblem.Part;
        var found = CentralAttempt.Run(part.Kernel.TreeSide, _rng, _meter, _allowedBytes / 2);
        subproblem.Offer(Array.ConvertAll(found.Tree, edge => part.Edges[edge]), part.CostAt(found.Objective));
        subproblem.Prove(part.CostAt(found.Bound));
    }

    private void Enqueue(Subproblem part, double charged)
    {
        if (part.IsOpen)
        {
            _turns.Enqueue(part, (charged, part.Part.Edges[0]));
        }
    }
}
