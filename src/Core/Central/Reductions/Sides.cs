namespace CstGrid.Core.Central.Reductions;

/// <summary>
/// Something known about each side of a kernel. It is worked out once where both sides are the same graph.
/// </summary>
internal sealed record Sides<T>(T Tree, T Cotree)
    where T : class
{
    /// <param name="checkpoint">Called before each side.</param>
    public Sides<TResult> Select<TResult>(Action checkpoint, Func<T, TResult> compute)
        where TResult : class
    {
        checkpoint();
        var tree = compute(Tree);
        checkpoint();
        var cotree = ReferenceEquals(Tree, Cotree) ? tree : compute(Cotree);
        return new Sides<TResult>(tree, cotree);
    }
}
