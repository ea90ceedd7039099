namespace CstGrid.Core.TabuSearch;

/// <summary>An objective worked out from nothing but the tree.</summary>
internal interface IPlainObjective
{
    /// <param name="inTree">The same tree, as one flag for each edge.</param>
    long Of(ReadOnlySpan<int> tree, bool[] inTree);
}
