namespace CstGrid.Exact.Mip;

/// <summary>How far HiGHS has come.</summary>
/// <param name="Bound">Proven, in the instance's units.</param>
/// <param name="Tree">Set when HiGHS has a new incumbent.</param>
internal sealed record MipProgress(long Nodes, long Bound, int[]? Tree = null);
