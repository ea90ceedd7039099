using CstGrid.Core.Solving;

namespace CstGrid.Core.Regret.Annealing;

/// <summary>The central search on a <see cref="ThresholdMinor"/>, a stretch at a time. It ignores the costs.</summary>
internal sealed class ThresholdSearch(IStepwiseSearch search, int edgeCount)
{
    private const long Patience = 16;
    private const long LeastEffortBeforeStuck = 1000;

    private readonly IEnumerator<SearchStep> _steps = search.Steps().GetEnumerator();
    private long _workAtLastGain;

    public long Work { get; private set; }

    public bool IsProven { get; private set; }

    /// <summary>The Δ of its best tree in the minor, or a little more.</summary>
    public long Cost => search.Cost;

    /// <summary>Whether nearly all of its work has come after its last gain.</summary>
    public bool IsStuck => Work > Patience * Math.Max(_workAtLastGain, LeastEffortBeforeStuck * edgeCount);

    public IEnumerable<SearchStep> Advance(long work)
    {
        var end = Work + work;
        while (Work < end)
        {
            if (!_steps.MoveNext())
            {
                IsProven = true;
                yield break;
            }

            Work += _steps.Current.Work;
            if (_steps.Current.Gain > 0)
            {
                _workAtLastGain = Work;
            }

            yield return new SearchStep(_steps.Current.Work);
        }
    }

    public int[] Tree() => search.Tree();
}
