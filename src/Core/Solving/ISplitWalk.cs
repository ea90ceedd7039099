namespace CstGrid.Core.Solving;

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
