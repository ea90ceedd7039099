using CstGrid.Analysis.Judging;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Summaries;

/// <summary>Finds the instances that each part of a partition has run. Parts with the same ones share a list.</summary>
internal sealed class GroupInstances
{
    private readonly JudgedSweep _judged;
    private readonly RunPartition _partition;

    // By class, those that every setting has run with some seed; and by part, those with other runs.
    private readonly List<FirstRun>?[] _ofEverySetting;
    private readonly List<FirstRun>?[] _others;
    private readonly InstancesOfGroup?[] _shared;

    public GroupInstances(JudgedSweep judged, RunPartition partition)
    {
        _judged = judged;
        _partition = partition;
        _ofEverySetting = new List<FirstRun>[partition.InstanceClasses];
        _others = new List<FirstRun>[partition.Tallies.Count];
        _shared = new InstancesOfGroup[partition.InstanceClasses];
        for (var instance = 0; instance < judged.Sweep.Instances.Count; instance++)
        {
            var count = judged.Census.Cells.OfEverySetting(instance);
            if (count.Runs > 0)
            {
                (_ofEverySetting[partition.ClassOf(instance)] ??= []).Add(new FirstRun(instance, count.First));
            }
        }

        if (judged.Census.Cells.HasOthers)
        {
            AddOthers();
        }
    }

    public InstancesOfGroup Of(RunTally part)
    {
        var instanceClass = _partition.ClassOf(part.FirstInstance);
        var ofEverySetting = _ofEverySetting[instanceClass] ?? [];
        if (_others[part.Number] is { } others)
        {
            return InOrderOfFirstRuns([.. ofEverySetting, .. others]);
        }

        return _shared[instanceClass] ??= InOrderOfFirstRuns(ofEverySetting);
    }

    private void AddOthers()
    {
        foreach (var (instance, setting, count) in _judged.Census.Cells.Others)
        {
            (_others[_partition.TallyOf(instance, setting).Number] ??= []).Add(new FirstRun(instance, count.First));
        }
    }

    private InstancesOfGroup InOrderOfFirstRuns(List<FirstRun> runs)
    {
        runs.Sort((left, right) => left.Number.CompareTo(right.Number));
        HashSet<int> seen = [];
        List<StoredInstance> instances = [];
        foreach (var run in runs)
        {
            if (seen.Add(run.Instance))
            {
                instances.Add(_judged.Sweep.Instances[run.Instance]);
            }
        }

        return new InstancesOfGroup(instances);
    }

    /// <param name="Number">Among the sweep's runs.</param>
    private sealed record FirstRun(int Instance, long Number);
}
