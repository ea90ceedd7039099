namespace CstGrid.Core.TabuSearch;

/// <summary>
/// The paper's move (e, s): a tree edge leaves, and a non-tree edge whose cycle passes through it enters.
/// </summary>
/// <param name="Change">What the move adds to the objective.</param>
internal readonly record struct Move(int Removed, int Added, long Change);
