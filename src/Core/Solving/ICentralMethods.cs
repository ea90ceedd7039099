using CstGrid.Core.Graphs;

namespace CstGrid.Core.Solving;

/// <summary>What a solver of another problem borrows from the central problem's.</summary>
internal interface ICentralMethods
{
    /// <summary>Sets up a search for a graph's central tree.</summary>
    /// <param name="checkpoint">Called now and then; it may throw to abandon the work.</param>
    IStepwiseSearch Search(Graph graph, Rng rng, Action checkpoint);

    /// <param name="graph">Free of self-loops and of vertices without edges.</param>
    /// <param name="weights">What each edge costs as a cut edge.</param>
    ISplitWalk Walk(Graph graph, double[] weights, Rng rng);
}
