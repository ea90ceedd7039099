using System.Diagnostics;

namespace CstGrid.Exact.Attempts;

/// <summary>The best tree and the best bound so far, between which the optimum lies.</summary>
/// <param name="onBetter">Is told the objective of each better tree.</param>
internal sealed class Bracket(int[] tree, long objective, Action<long>? onBetter = null)
{
    public int[] Tree { get; private set; } = tree;

    public long Objective { get; private set; } = objective;

    public long Bound { get; private set; }

    public long Gap => Objective - Bound;

    public bool IsClosed => Bound >= Objective;

    public void Offer(int[] tree, long objective)
    {
        Debug.Assert(Bound <= objective, "A tree is better than the proven bound.");
        if (objective < Objective)
        {
            Tree = tree;
            Objective = objective;
            onBetter?.Invoke(objective);
        }
    }

    public void Prove(long bound)
    {
        Debug.Assert(bound <= Objective, "A bound exceeds the objective of a known tree.");
        Bound = Math.Max(Bound, bound);
    }
}
