using System.Runtime.Intrinsics;

namespace CstGrid.Core.Tabu.Sparse;

/// <summary>
/// What an exchange does to a tree's tour: three neighbouring stretches change places, and the rest stays.
/// The removed edge cuts out the stretch A B, where B starts at the added edge's inner end; it returns as B A just after the outer end.
/// </summary>
internal readonly struct TourShift
{
    // Positions from each border up to the next move by that border's step.
    private readonly (int Border, int Step) _first, _second, _third;
    private readonly int _end;

    /// <param name="removed">The removed edge's two positions.</param>
    /// <param name="added">The positions of the added edge's two vertices.</param>
    public TourShift(Chord removed, Chord added)
    {
        var (open, close) = (Math.Min(removed.First, removed.Second), Math.Max(removed.First, removed.Second));
        var (inner, outer) = removed.Encloses(added.First) ? (added.First, added.Second) : (added.Second, added.First);
        var newOpen = outer > close ? outer - (close - open) : outer + 1;
        var stretchA = (open, newOpen + close - inner - open);
        var stretchB = (inner, newOpen + 1 - inner);
        (_first, _second, _third, _end) = outer > close
            ? (stretchA, stretchB, (close, open - close - 1), outer + 1)
            : ((outer + 1, close - open + 1), stretchA, stretchB, close);
        Added = new Chord(newOpen, newOpen + close - open);
    }

    /// <summary>The added edge's positions in the new tour.</summary>
    public Chord Added { get; }

    /// <summary>Moves the first <paramref name="count"/> positions, and the rest of their last vector.</summary>
    public void Apply(int[] positions, int count)
    {
        var (first, second, third, end) = (Vector512.Create(_first.Border), Vector512.Create(_second.Border), Vector512.Create(_third.Border), Vector512.Create(_end));
        var (firstStep, secondStep, thirdStep) = (Vector512.Create(_first.Step), Vector512.Create(_second.Step), Vector512.Create(_third.Step));
        foreach (ref var block in Lanes.Of(positions, count))
        {
            var old = block;
            var step = Vector512.ConditionalSelect(Vector512.LessThan(old, end), thirdStep, Vector512<int>.Zero);
            step = Vector512.ConditionalSelect(Vector512.LessThan(old, third), secondStep, step);
            step = Vector512.ConditionalSelect(Vector512.LessThan(old, second), firstStep, step);
            block = Vector512.ConditionalSelect(Vector512.LessThan(old, first), old, old + step);
        }
    }
}
