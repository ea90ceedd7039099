using CstGrid.Analysis.Judging;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Summaries;

/// <summary>What the instances of a row have in common. It keeps no list of them.</summary>
internal sealed class InstancesOfGroup
{
    private string? _firstGroup;

    public int Count { get; private set; }

    public InstanceMean Vertices { get; private set; }

    public InstanceMean Edges { get; private set; }

    public InstanceMean Reference { get; private set; }

    public InstanceMean Bound { get; private set; }

    public bool UsesBestKnown { get; private set; }

    public bool KnowsEveryOptimum { get; private set; } = true;

    public bool SpansGroups { get; private set; }

    /// <param name="instance">One that has not been added yet.</param>
    public void Add(StoredInstance instance)
    {
        _firstGroup ??= instance.Group;
        Count++;
        Vertices = Vertices.With(instance.Vertices);
        Edges = Edges.With(instance.Edges);
        Reference = Reference.With(instance.ValueOf(instance.Reference) ?? double.NaN);
        Bound = Bound.With(instance.ValueOf(Yardstick.BoundOf(instance)) ?? double.NaN);
        UsesBestKnown |= JudgedSweep.RestsOnBestKnown(instance);
        KnowsEveryOptimum &= instance.Optimum is not null;
        SpansGroups |= instance.Group != _firstGroup;
    }
}

/// <summary>The mean of a figure that each instance has.</summary>
/// <param name="IsUniform">True when all have the same.</param>
internal readonly record struct InstanceMean(double First, double Sum, int Count, bool IsUniform)
{
    public double Value => IsUniform ? First : Sum / Count;

    public InstanceMean With(double value) =>
        Count == 0
            ? new InstanceMean(value, value, Count: 1, IsUniform: true)
            : new InstanceMean(First, Sum + value, Count + 1, IsUniform && value.Equals(First));
}
