namespace CstGrid.Core.TabuSearch;

/// <summary>Where a search starts, and where it goes on after each restart.</summary>
internal interface IStartingTrees
{
    /// <returns>A spanning forest, valid until the next call.</returns>
    ReadOnlySpan<int> Next();
}
