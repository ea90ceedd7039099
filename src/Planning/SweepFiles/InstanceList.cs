using CstGrid.Core.Problems;
using CstGrid.Planning.Instances;
using CstGrid.Planning.Plans;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.SweepFiles;

/// <summary>Loads the entries' instances and merges those listed twice, so that a later entry can give one file of a glob its optimum.</summary>
internal sealed class InstanceList(Findings findings)
{
    private readonly OrderedDictionary<string, Listed> _byName = [];
    private long _loaded;
    private long _edges;

    public IEnumerable<(PlannedInstance Planned, Family Family)> Items =>
        _byName.Values.Select(listed => (listed.Plan(), listed.Candidate.Family));

    /// <exception cref="Mistake">The sweep has grown past a limit.</exception>
    public void Add(InstanceEntry entry, CancellationToken cancellation)
    {
        List<string> repeated = [];
        foreach (var candidate in entry.Load(findings, cancellation))
        {
            _edges += Math.Max(candidate.Instance.Graph.EdgeCount, candidate.Instance.Graph.VertexCount);
            SweepSize.CheckInstances(entry.Line, ++_loaded, _edges);
            if (!_byName.TryGetValue(candidate.Name, out var listed))
            {
                _byName.Add(candidate.Name, listed = new Listed(candidate, entry.Line));
            }
            else if (listed.Candidate.Family.Json == candidate.Family.Json)
            {
                repeated.Add(candidate.Name);
            }
            else
            {
                findings.Add(
                    entry.Line,
                    $"two different instances are called '{candidate.Name}' (the other is from line {listed.Line}); give each its own 'name'"
                );
                continue;
            }

            SetGroup(listed, entry);
            SetOptimum(listed, entry);
        }

        findings.NoticeRepeats(entry.Line, "instance", repeated);
    }

    private void SetGroup(Listed listed, InstanceEntry entry)
    {
        listed.Group ??= entry.Group;
        if (entry.Group is not null && entry.Group != listed.Group)
        {
            findings.Add(entry.Line, $"{listed.Candidate.Family.Name} is already in group '{listed.Group}'");
        }
    }

    private void SetOptimum(Listed listed, InstanceEntry entry)
    {
        if (entry.Optimum is not { } declared)
        {
            return;
        }

        var (name, decimals) = (listed.Candidate.Family.Name, listed.Candidate.Instance.Decimals);
        var units = Units.FromValue(declared, decimals);
        listed.Optimum ??= units;
        var mistake =
            units is null
                ? $"the optimum of {name} cannot be {declared}, since its objective counts in steps of {Units.ToValue(1, decimals)}"
            : listed.Candidate.ProvenOptimum is { } proven && proven != units
                ? $"the optimum of {name} is {Units.ToValue(proven, decimals)} by construction, not {declared}"
            : listed.Optimum != units
                ? $"the optimum of {name} is already declared as {Units.ToValue(listed.Optimum!.Value, decimals)}"
            : null;
        if (mistake is not null)
        {
            findings.Add(entry.OptimumLine, mistake);
        }
    }

    private sealed record Listed(Candidate Candidate, int Line)
    {
        public string? Group { get; set; }

        public long? Optimum { get; set; }

        public PlannedInstance Plan() =>
            new(
                Candidate.Name,
                Group ?? Candidate.Family.Name,
                Candidate.Attributes,
                Candidate.Instance,
                Candidate.ProvenOptimum,
                Optimum
            );
    }
}
