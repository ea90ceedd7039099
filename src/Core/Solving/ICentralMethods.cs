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

/// <summary>Moves among a graph's splits, and prefers light cut edges where Δ stays the same.</summary>
internal interface ISplitWalk
{
    /// <summary>The cut edges of a random greedy split.</summary>
    bool[] Greedy();

    /// <param name="inForest">The forest to start from. It receives the cut edges of the last split.</param>
    /// <param name="lossChance">The probability that a move may raise Δ.</param>
    /// <param name="temperature">Half the moves that add this much weight are made.</param>
    /// <returns>The work done.</returns>
    long Sweep(bool[] inForest, double lossChance, double temperature);
}
