using CstGrid.Planning.Plans;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;
using CstGrid.Storage.Tasks;

namespace CstGrid.Storage.Submission;

/// <summary>The attempts that a submission queues and withdraws. A graph with two names gets one.</summary>
public sealed class AttemptChanges
{
    private readonly IReadOnlyList<string> _hashes;

    // One position in the plan for each graph whose optimum is not known by construction.
    private readonly int[] _candidates;
    private readonly HashSet<string> _queuedHashes = [];
    private readonly HashSet<string> _newHashes = [];
    private readonly List<int> _newPositions = [];
    private readonly List<long> _staleTasks = [];

    private AttemptChanges(SweepPlan plan, IReadOnlyList<string> hashes)
    {
        _hashes = hashes;
        _candidates =
        [
            .. Enumerable
                .Range(0, hashes.Count)
                .Where(position => plan.Instances[position].ProvenOptimum is null)
                .DistinctBy(position => hashes[position]),
        ];
        if (_candidates.Length > 0)
        {
            Effort = plan.Prove.EffortFor(_candidates.Length, TaskBatcher.EstimateSeconds(plan));
            AreUnaffordable = Effort is null && !plan.Prove.IsNone;
        }
    }

    /// <summary>Null when the plan asks for no attempt.</summary>
    public ProofEffort? Effort { get; }

    /// <summary>True when <c>auto</c> finds too many instances for even the shortest attempts.</summary>
    public bool AreUnaffordable { get; }

    public int NewCount => _newPositions.Count;

    /// <summary>Positions in the plan's instances.</summary>
    internal IReadOnlyList<int> NewPositions => _newPositions;

    /// <summary>Tasks with an attempt that the file no longer asks for.</summary>
    internal IReadOnlyList<long> StaleTasks => _staleTasks;

    internal static AttemptChanges ForEmptyDatabase(SweepPlan plan, IReadOnlyList<string> hashes)
    {
        var changes = new AttemptChanges(plan, hashes);
        changes.AddNew(AttemptHistory.Empty, facts: []);
        return changes;
    }

    /// <param name="facts">On every stored instance, by its hash.</param>
    internal static async Task<AttemptChanges> FindAsync(
        Session session,
        SweepPlan plan,
        StoredSweep stored,
        IReadOnlyList<string> hashes,
        Dictionary<string, InstanceFacts> facts
    )
    {
        var changes = new AttemptChanges(plan, hashes);
        if (stored.Row is not null)
        {
            await OpenTask.ForEachAsync(session, stored.Row.Id, TaskKind.Attempts, task =>
                changes.AddTask(task, stored)
            );
        }

        var storedIds = hashes.Where(facts.ContainsKey).Select(hash => facts[hash].Id).ToArray();
        changes.AddNew(await AttemptHistory.ReadAsync(session, storedIds), facts);
        return changes;
    }

    /// <summary>Whether the graph at this position has an attempt to come, once the submission is stored.</summary>
    internal bool IsPending(int position) => IsNew(position) || _queuedHashes.Contains(_hashes[position]);

    /// <summary>Whether this submission queues that attempt.</summary>
    internal bool IsNew(int position) => _newHashes.Contains(_hashes[position]);

    private void AddTask(OpenTask task, StoredSweep stored)
    {
        var positions = stored.InstancePositions;
        if (task.Runs.All(IsAskedFor))
        {
            _queuedHashes.UnionWith(task.Runs.Select(attempt => _hashes[positions[attempt.SweepInstanceId]]));
        }
        else
        {
            _staleTasks.Add(task.Id);
        }

        bool IsAskedFor(RunKey attempt) =>
            positions.ContainsKey(attempt.SweepInstanceId)
            && stored.ParameterSets[attempt.ParameterSetId].Parameters == Effort?.ToJson();
    }

    private void AddNew(AttemptHistory history, Dictionary<string, InstanceFacts> facts)
    {
        if (Effort is not { } effort)
        {
            return;
        }

        foreach (var position in _candidates.Where(position => !IsPending(position)))
        {
            var known = facts.GetValueOrDefault(_hashes[position]);
            if (known is null || history.IsWorthTrying(known.Id, effort))
            {
                _newPositions.Add(position);
                _newHashes.Add(_hashes[position]);
            }
        }
    }
}
