using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;
using Google.OrTools.Sat;

namespace CstGrid.Exact.Central;

/// <summary>
/// A kernel for CP-SAT: split the cotree side into as many parts as possible, so that the edges between parts form a
/// forest of the tree side. Vertices are ranked by falling degree, and each part is counted at its first vertex, its
/// leader.
/// </summary>
internal sealed class SplitModel
{
    private readonly Kernel _kernel;

    public SplitModel(Kernel kernel, long leastCost, long mostCost)
    {
        _kernel = kernel;
        IsCut = [.. Enumerable.Range(0, kernel.EdgeCount).Select(_ => Model.NewBoolVar(""))];
        var leaders = AddParts(kernel.CotreeSide);
        AddForest(kernel.TreeSide);
        AddShortCycles();

        var cost = kernel.CotreeSide.VertexCount - LinearExpr.Sum(leaders);
        Model.AddLinearConstraint(cost, leastCost, mostCost);
        Model.Minimize(cost);
    }

    public CpModel Model { get; } = new();

    public BoolVar[] IsCut { get; }

    // An edge within a part gives its ends one label, and a leader's label is its own rank, so no part has two leaders.
    private BoolVar[] AddParts(Graph graph)
    {
        var rank = new int[graph.VertexCount];
        var byFallingDegree = Enumerable.Range(0, graph.VertexCount).OrderByDescending(graph.Adjacency.Degree);
        foreach (var (position, vertex) in byFallingDegree.Index())
        {
            rank[vertex] = position;
        }

        var labels = Array.ConvertAll(rank, position => Model.NewIntVar(0, position, ""));
        var leads = Array.ConvertAll(rank, _ => Model.NewBoolVar(""));
        for (var vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            Model.Add(labels[vertex] == rank[vertex]).OnlyEnforceIf(leads[vertex]);
            Model.Add(labels[vertex] < rank[vertex]).OnlyEnforceIf(leads[vertex].Not());
        }

        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            var from = graph.From[edge];
            var to = graph.To[edge];
            Model.Add(labels[from] == labels[to]).OnlyEnforceIf(IsCut[edge].Not());

            // A leader is the first of its part, so its edges to earlier vertices are cut.
            var later = rank[from] > rank[to] ? from : to;
            Model.AddImplication(leads[later], IsCut[edge]);
        }

        return leads;
    }

    // Every cut edge leads from a vertex to its only parent, which lies less deep.
    private void AddForest(Graph graph)
    {
        var depths = new IntVar[graph.VertexCount];
        var arcsToParent = new List<ILiteral>[graph.VertexCount];
        for (var vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            depths[vertex] = Model.NewIntVar(0, graph.VertexCount, "");
            arcsToParent[vertex] = [];
        }

        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            var forward = AddArc(graph.From[edge], graph.To[edge]);
            var backward = AddArc(graph.To[edge], graph.From[edge]);
            Model.Add(IsCut[edge] == forward + backward);
        }

        foreach (var arcs in arcsToParent)
        {
            Model.AddAtMostOne(arcs);
        }

        Model.Add(LinearExpr.Sum(IsCut) <= graph.Rank);

        BoolVar AddArc(int child, int parent)
        {
            var arc = Model.NewBoolVar("");
            Model.Add(depths[child] > depths[parent]).OnlyEnforceIf(arc);
            arcsToParent[child].Add(arc);
            return arc;
        }
    }

    // No cycle of the tree side is cut throughout, and no cycle of the cotree side is cut just once.
    private void AddShortCycles()
    {
        foreach (var cycle in ShortCycles.Of(_kernel.TreeSide))
        {
            Model.AddBoolOr(cycle.Select(edge => IsCut[edge].Not()));
        }

        foreach (var cycle in ShortCycles.Of(_kernel.CotreeSide))
        {
            foreach (var onlyCut in cycle)
            {
                Model.AddBoolOr(cycle.Select(edge => edge == onlyCut ? IsCut[edge].Not() : IsCut[edge]));
            }
        }
    }
}
