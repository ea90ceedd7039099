namespace CstGrid.Core.TabuSearch;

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
