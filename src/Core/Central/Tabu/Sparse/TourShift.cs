namespace CstGrid.Core.Central.Tabu.Sparse;

/// <summary>
/// What an exchange does to a tree's tour: three neighbouring stretches change places, and the rest stays.
/// The removed edge cuts out the stretch A B, where B starts at the added edge's inner end; it returns as B A just after the outer end.
/// </summary>
internal readonly struct TourShift
{
    /// <param name="removed">The removed edge's two positions.</param>
    /// <param name="added">The positions of the added edge's two vertices.</param>
    public TourShift(Chord removed, Chord added)
    {
        var (open, close) = (Math.Min(removed.First, removed.Second), Math.Max(removed.First, removed.Second));
        var (inner, outer) = removed.Encloses(added.First) ? (added.First, added.Second) : (added.Second, added.First);
        var newOpen = outer > close ? outer - (close - open) : outer + 1;
        var stretchA = (open, newOpen + close - inner - open);
        var stretchB = (inner, newOpen + 1 - inner);
        (First, Second, Third, End) =
            outer > close
                ? (stretchA, stretchB, (close, open - close - 1), outer + 1)
                : ((outer + 1, close - open + 1), stretchA, stretchB, close);
        Added = new Chord(newOpen, newOpen + close - open);
    }

    /// <summary>The added edge's positions in the new tour.</summary>
    public Chord Added { get; }

    /// <summary>Each stretch runs from its start to the next one's, and moves by its step.</summary>
    public (int Start, int Step) First { get; }

    public (int Start, int Step) Second { get; }

    public (int Start, int Step) Third { get; }

    public int End { get; }
}
