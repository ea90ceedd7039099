using CstGrid.Analysis.Judging;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Summaries;

/// <summary>What the instances of a row have in common. Many rows may ask, so it is worked out once.</summary>
/// <param name="instances">At least one.</param>
internal sealed class InstancesOfGroup(List<StoredInstance> instances)
{
    public int Count { get; } = instances.Count;

    public InstanceMean Vertices { get; } = InstanceMean.Of(instances, instance => instance.Vertices);

    public InstanceMean Edges { get; } = InstanceMean.Of(instances, instance => instance.Edges);

    public InstanceMean Reference { get; } =
        InstanceMean.Of(instances, instance => instance.ValueOf(instance.Reference) ?? double.NaN);

    public InstanceMean Bound { get; } =
        InstanceMean.Of(instances, instance => instance.ValueOf(Yardstick.BoundOf(instance)) ?? double.NaN);

    public bool UsesBestKnown { get; } = instances.Exists(JudgedSweep.RestsOnBestKnown);

    public bool KnowsEveryOptimum { get; } = instances.TrueForAll(instance => instance.Optimum is not null);

    public bool SpansGroups { get; } = instances.Exists(instance => instance.Group != instances[0].Group);
}

/// <summary>The mean of a figure that each instance has.</summary>
/// <param name="IsUniform">True when all have the same.</param>
internal sealed record InstanceMean(double Value, bool IsUniform)
{
    public static InstanceMean Of(List<StoredInstance> instances, Func<StoredInstance, double> figure)
    {
        var first = figure(instances[0]);
        var sum = 0.0;
        var isUniform = true;
        foreach (var instance in instances)
        {
            var value = figure(instance);
            sum += value;
            isUniform &= value.Equals(first);
        }

        return new InstanceMean(isUniform ? first : sum / instances.Count, isUniform);
    }
}
