namespace CstGrid.Core.TabuSearch;

/// <summary>The paper's move (e, s): a tree edge leaves, and a non-tree edge whose cycle passes through it enters.</summary>
/// <param name="Change">What the move adds to the objective.</param>
internal readonly record struct Move(int Removed, int Added, long Change);

/// <summary>A spanning forest, its objective, and the forests one exchange away.</summary>
internal interface INeighbourhood
{
    long Objective { get; }

    ReadOnlySpan<int> Tree { get; }

    void Load(ReadOnlySpan<int> tree);

    /// <summary>Draws uniformly from the best moves that <paramref name="tabu"/> allows.</summary>
    /// <returns>False when every move is tabu, or the run was interrupted.</returns>
    bool TryFindBestMove(TabuLists tabu, out Move move);

    void Apply(Move move);
}
