using CstGrid.Core;
using CstGrid.Core.Problems;
using CstGrid.Core.Regret.Bounds;
using CstGrid.Exact.Proving;

namespace CstGrid.Exact.Regret;

/// <summary>
/// Branches on edges, and decomposes each branch anew. The parts are solved one by one, and a part that comes up again
/// is looked up. Each pass goes depth first to a cutoff a little above the bound, so the bound rises steadily.
/// </summary>
/// <remarks>
/// Invariant: every subproblem's tree and bound are true of its part, whatever led to it. So the work may be abandoned
/// at any step, and any branches may be forgotten.
/// </remarks>
internal sealed class BranchAndBound
{
    private const long MostBytes = 256 * Limits.Megabyte;
    private const long LeastBytesOnPath = 16 * Limits.Megabyte;
    private const long BytesPerPart = 600;
    private const long BytesPerEdge = 50;
    private const int MostDepth = 1000;
    private const long StepsPerVisit = 40;

    private readonly StepCounter _steps;
    private readonly long _allowedBytes;
    private readonly Dictionary<Part, Subproblem> _known = [];
    private readonly HashSet<Subproblem> _branched = [];
    private readonly Stack<Subproblem> _path = [];
    private long _bytes;
    private bool _hasForgotten;

    // A pass aims to close this share of a part's gap.
    private long _passesPerGap = 32;

    /// <param name="steps">It may throw, here and in <see cref="Raise"/>.</param>
    public BranchAndBound(Instance instance, long allowedBytes, StepCounter steps)
    {
        _steps = steps;
        _allowedBytes = Math.Min(allowedBytes / 2, MostBytes);
        var edgeCount = instance.Graph.EdgeCount;
        var whole = new Part(RegretKernel.Of(instance.Graph, instance.Costs!), [.. Enumerable.Range(0, edgeCount)]);
        Root = Decompose(whole, new Choice[edgeCount]);
    }

    /// <summary>The whole instance, in which cost is regret.</summary>
    public Branch Root { get; }

    /// <summary>How often a subproblem has been branched on.</summary>
    public long Nodes { get; private set; }

    /// <summary>One pass over an open part of <see cref="Root"/>, which raises its bound or lowers its cost.</summary>
    /// <returns>False when the pass went too deep for memory, as any further pass over this part would.</returns>
    /// <exception cref="OperationCanceledException">The steps threw.</exception>
    public bool Raise(Subproblem part)
    {
        var rise = 1 + ((part.Cost - part.Bound) / _passesPerGap);
        _path.Clear();
        try
        {
            Solve(part, cutoff: part.Bound + rise);
        }
        catch (InsufficientMemoryException)
        {
            return false;
        }

        // The next pass must do the forgotten work again, so it aims further.
        if (_hasForgotten)
        {
            _hasForgotten = false;
            _passesPerGap = Math.Max(1, _passesPerGap / 2);
        }

        return true;
    }

    /// <summary>Goes on until the subproblem is closed or its bound reaches the cutoff.</summary>
    private void Solve(Subproblem subproblem, long cutoff)
    {
        if (subproblem.Bound >= Math.Min(cutoff, subproblem.Cost))
        {
            return;
        }

        _steps.Add(StepsPerVisit);
        _path.Push(subproblem);
        var branches = subproblem.Branches ?? BranchOn(subproblem);
        foreach (var branch in branches)
        {
            Solve(branch, Math.Min(cutoff, subproblem.Cost));
            if (branch.Cost < subproblem.Cost)
            {
                subproblem.Offer(branch.BuildTree(), branch.Cost);
            }
        }

        subproblem.Prove(branches.Min(branch => branch.Bound));
        _path.Pop();
    }

    private void Solve(Branch branch, long cutoff)
    {
        var shortfall = cutoff - branch.Bound;
        foreach (var part in branch.Parts)
        {
            var before = part.Bound;
            Solve(part, before + shortfall);
            shortfall -= part.Bound - before;
        }
    }

    private Branch[] BranchOn(Subproblem subproblem)
    {
        if (_bytes > _allowedBytes)
        {
            Forget();
        }

        if (_path.Count > MostDepth || _bytes > Math.Max(_allowedBytes, LeastBytesOnPath))
        {
            throw new InsufficientMemoryException();
        }

        // A part has no loop and no bridge, so both branches hold a tree.
        Branch[] branches = [Decide(subproblem, Choice.In), Decide(subproblem, Choice.Out)];
        subproblem.Branches = [.. branches.OrderBy(branch => branch.Bound)];
        _branched.Add(subproblem);
        Nodes++;
        return subproblem.Branches;
    }

    private Branch Decide(Subproblem subproblem, Choice choice)
    {
        var choices = new Choice[subproblem.Part.Edges.Length];
        choices[subproblem.BranchEdge] = choice;
        return Decompose(subproblem.Part, choices);
    }

    private Branch Decompose(Part whole, Choice[] choices)
    {
        var decomposition = new Decomposition(whole, choices, _steps);
        var parts = decomposition.Parts.OrderBy(part => part.Edges.Length).Select(LookUp);
        _bytes += BytesPerPart + (sizeof(int) * decomposition.FixedEdges.Count);
        return new Branch(decomposition.Offset, [.. decomposition.FixedEdges], [.. parts]);
    }

    private Subproblem LookUp(Part part)
    {
        if (!_known.TryGetValue(part, out var subproblem))
        {
            subproblem = new Subproblem(part, _steps);
            _known.Add(part, subproblem);
            _bytes += BytesOf(subproblem);
        }

        return subproblem;
    }

    /// <summary>Keeps only the branches along the path.</summary>
    private void Forget()
    {
        _hasForgotten = true;
        _known.Clear();
        _branched.ExceptWith(_path);
        foreach (var subproblem in _branched)
        {
            subproblem.Branches = null;
        }

        _branched.Clear();
        _branched.UnionWith(_path);
        _bytes = _path.SelectMany(on => on.Branches ?? []).SelectMany(branch => branch.Parts).Sum(BytesOf);
    }

    private static long BytesOf(Subproblem subproblem) =>
        BytesPerPart + (BytesPerEdge * subproblem.Part.Kernel.RivalSide.EdgeCount);
}
