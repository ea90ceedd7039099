namespace CstGrid.Exact.Regret;

/// <summary>A <see cref="Decomposition"/> with what is known of its parts.</summary>
/// <param name="Parts">Smallest first.</param>
internal sealed record Branch(long Offset, int[] FixedEdges, Subproblem[] Parts)
{
    public long Bound => Offset + Parts.Sum(part => part.Bound);

    public long Cost => Offset + Parts.Sum(part => part.Cost);

    public int[] BuildTree() => [.. FixedEdges, .. Parts.SelectMany(part => part.Tree)];
}
