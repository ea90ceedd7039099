using CstGrid.Core.Problems;
using CstGrid.Planning.Checks;
using CstGrid.Planning.Instances;

namespace CstGrid.Planning.SweepFiles;

/// <summary>
/// Loads the entries' instances and merges those listed twice,
/// so that a later entry can give one file of a glob its optimum.
/// </summary>
internal sealed class InstanceList(Findings findings)
{
    private readonly OrderedDictionary<string, ListedInstance> _byName = [];
    private long _loadedCount;
    private long _edgeCount;

    public IReadOnlyList<ListedInstance> Instances => _byName.Values;

    /// <exception cref="MistakeException">The sweep has grown past a limit.</exception>
    public void Add(InstanceEntry entry, CancellationToken cancellation)
    {
        List<string> repeated = [];
        foreach (var loaded in entry.Load(findings, cancellation))
        {
            CountAgainstLimits(loaded, entry.Line);
            if (!_byName.TryGetValue(loaded.Name, out var listed))
            {
                listed = new ListedInstance(loaded, entry.Line);
                _byName.Add(loaded.Name, listed);
            }
            else if (listed.Family.Json == loaded.Family.Json)
            {
                repeated.Add(loaded.Name);
            }
            else
            {
                findings.AddMistake(
                    entry.Line,
                    $"two different instances are called '{loaded.Name}' (the other is from line {listed.FirstLine}); "
                        + "give each its own 'name'"
                );
                continue;
            }

            DeclareGroup(listed, entry);
            DeclareOptimum(listed, entry);
        }

        findings.NoticeRepeats(entry.Line, "instance", repeated);
    }

    private void CountAgainstLimits(LoadedInstance loaded, int line)
    {
        _loadedCount++;
        SweepSize.CheckInstances(line, _loadedCount);

        // The limit is there for memory, which isolated vertices take too.
        var graph = loaded.Instance.Graph;
        _edgeCount += Math.Max(graph.EdgeCount, graph.VertexCount);
        SweepSize.CheckEdges(line, _edgeCount);
    }

    private void DeclareGroup(ListedInstance listed, InstanceEntry entry)
    {
        if (entry.Group is null)
        {
            return;
        }

        listed.DeclaredGroup ??= entry.Group;
        if (listed.DeclaredGroup != entry.Group)
        {
            findings.AddMistake(entry.Line, $"{listed.Family.Name} is already in group '{listed.DeclaredGroup}'");
        }
    }

    private void DeclareOptimum(ListedInstance listed, InstanceEntry entry)
    {
        if (entry.Optimum is not decimal declared)
        {
            return;
        }

        var decimals = listed.Loaded.Instance.Decimals;
        var units = Units.FromValue(declared, decimals);
        if (units is null)
        {
            Refuse($"cannot be {declared}, since its objective counts in steps of {Units.ToValue(1, decimals)}");
            return;
        }

        listed.DeclaredOptimum ??= units;
        if (listed.Loaded.ProvenOptimum is long proven && proven != units)
        {
            Refuse($"is {Units.ToValue(proven, decimals)} by construction, not {declared}");
        }
        else if (listed.DeclaredOptimum != units)
        {
            Refuse($"is already declared as {Units.ToValue(listed.DeclaredOptimum.Value, decimals)}");
        }

        void Refuse(string cause) =>
            findings.AddMistake(entry.OptimumLine, $"the optimum of {listed.Family.Name} {cause}");
    }
}
