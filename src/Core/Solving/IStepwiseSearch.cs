namespace CstGrid.Core.Solving;

/// <summary>A search as a sequence of steps that no budget steers, so that its caller may stop after any.</summary>
internal interface IStepwiseSearch
{
    /// <summary>At least the objective of <see cref="Tree"/>. It never rises.</summary>
    long Cost { get; }

    long Bound { get; }

    /// <summary>The work of a run that has no budget.</summary>
    long DefaultWork { get; }

    /// <summary>Builds the best tree so far, at the price of a pass over the edges.</summary>
    int[] Tree();

    /// <summary>The first step stands for the set-up. The steps end only with a proof.</summary>
    IEnumerable<SearchStep> Steps();
}
