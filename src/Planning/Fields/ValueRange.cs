using CstGrid.Core.Parameters;

namespace CstGrid.Planning.Fields;

/// <summary>One item of a list of values. It can be counted and searched without being expanded.</summary>
internal abstract record ValueRange(decimal First)
{
    public Scaling Scaling { get; init; }

    public abstract double Count { get; }

    /// <summary>The numbers in the order written, without trailing zeros.</summary>
    public abstract IEnumerable<decimal> Expand();

    public abstract bool Contains(decimal value);
}
