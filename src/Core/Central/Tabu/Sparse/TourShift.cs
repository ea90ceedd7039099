namespace CstGrid.Core.Central.Tabu.Sparse;

/// <summary>
/// What an exchange does to a tree's tour: three neighbouring stretches change places, and the rest stays.
/// The removed edge cuts out the stretch A B, where B starts at the added edge's inner end; it returns as B A just
/// after the outer end.
/// </summary>
internal readonly struct TourShift
{
    /// <param name="removed">The removed edge's two positions.</param>
    /// <param name="added">The positions of the added edge's two vertices.</param>
    public TourShift(Chord removed, Chord added)
    {
        var open = Math.Min(removed.First, removed.Second);
        var close = Math.Max(removed.First, removed.Second);
        var length = close - open;
        var inner = added.First;
        var outer = added.Second;
        if (!removed.Encloses(inner))
        {
            (inner, outer) = (outer, inner);
        }

        var movesForward = outer > close;
        var newOpen = movesForward ? outer - length : outer + 1;
        var newStartOfA = newOpen + (close - inner);
        var newStartOfB = newOpen + 1;
        var stretchA = new TourStretch(open, Step: newStartOfA - open);
        var stretchB = new TourStretch(inner, Step: newStartOfB - inner);

        // The stretch that A and B jump over moves the other way, by all the positions that they take.
        if (movesForward)
        {
            First = stretchA;
            Second = stretchB;
            Third = new TourStretch(close, Step: -(length + 1));
            End = outer + 1;
        }
        else
        {
            First = new TourStretch(outer + 1, Step: length + 1);
            Second = stretchA;
            Third = stretchB;
            End = close;
        }

        Added = new Chord(newOpen, newOpen + length);
    }

    /// <summary>The added edge's positions in the new tour.</summary>
    public Chord Added { get; }

    /// <summary>The earliest of the three stretches in the old tour.</summary>
    public TourStretch First { get; }

    public TourStretch Second { get; }

    public TourStretch Third { get; }

    /// <summary>The position just after the third stretch.</summary>
    public int End { get; }
}
