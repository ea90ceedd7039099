using CstGrid.Core.Problems;
using CstGrid.Planning.Plans;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;
using Microsoft.EntityFrameworkCore;

namespace CstGrid.Storage.Submission;

/// <summary>A sweep's stored instances and the stored parameter sets, matched to the positions of a plan.</summary>
public sealed class StoredSweep
{
    private StoredSweep(
        SweepRow? row,
        SweepInstanceRow?[] instances,
        List<(SweepInstanceRow, string, string)> leftOver,
        Dictionary<int, ParameterSetRow> parameterSets,
        SweepPlan plan
    )
    {
        (Row, Instances, LeftOver, ParameterSets) = (row, instances, leftOver, parameterSets);
        var byContent = parameterSets.Values.ToDictionary(set => (set.Solver, set.Parameters));
        Settings =
        [
            .. plan.Settings.Select(setting =>
                byContent.GetValueOrDefault((setting.Solver.Name, setting.Parameters.ToJson()))
            ),
        ];
    }

    /// <summary>Null for a new sweep.</summary>
    public SweepRow? Row { get; }

    /// <summary>The row of each planned instance, where it has one.</summary>
    public SweepInstanceRow?[] Instances { get; }

    /// <summary>The row of each planned setting, where any sweep has used it.</summary>
    public ParameterSetRow?[] Settings { get; }

    /// <summary>Stored instances that the plan no longer has, with the names they had when read.</summary>
    public IReadOnlyList<(SweepInstanceRow Row, string Name, string Hash)> LeftOver { get; }

    public IReadOnlyDictionary<int, ParameterSetRow> ParameterSets { get; }

    public static StoredSweep None(SweepPlan plan) =>
        new(null, new SweepInstanceRow?[plan.Instances.Count], [], [], plan);

    /// <param name="hashes">Of the plan's instances.</param>
    public static async Task<StoredSweep> LoadAsync(Session session, SweepPlan plan, IReadOnlyList<string> hashes)
    {
        var parameterSets = (
            await session.ListAsync(
                $"SELECT id, problem, solver, parameters FROM parameter_sets WHERE problem = {plan.Problem.Name()}",
                row => new ParameterSetRow
                {
                    Id = row.GetInt32(0),
                    Problem = row.GetString(1),
                    Solver = row.GetString(2),
                    Parameters = row.GetString(3),
                }
            )
        ).ToDictionary(set => set.Id);
        var matched = new SweepInstanceRow?[plan.Instances.Count];
        if (await session.NumberAsync($"SELECT id FROM sweeps WHERE name = {plan.Name}") is not (> 0 and var id))
        {
            return new StoredSweep(null, matched, [], parameterSets, plan);
        }

        var sweep = await session.Context.Set<SweepRow>().SingleAsync(row => row.Id == id, session.Cancellation);
        var stored = await session
            .Context.Set<SweepInstanceRow>()
            .Where(row => row.SweepId == id)
            .Join(
                session.Context.Set<InstanceRow>(),
                row => row.InstanceId,
                instance => instance.Id,
                (row, instance) => new { Row = row, instance.Hash }
            )
            .ToListAsync(session.Cancellation);
        var unmatched = stored.ToDictionary(entry => entry.Row, entry => entry.Hash);

        // Equal content under a name that has left the file is a renaming, and keeps its results.
        Match(name => name);
        Match(_ => "");
        return new StoredSweep(
            sweep,
            matched,
            [.. unmatched.Select(entry => (entry.Key, entry.Key.Name, entry.Value))],
            parameterSets,
            plan
        );

        void Match(Func<string, string> nameKey)
        {
            var candidates = unmatched.ToLookup(entry => (nameKey(entry.Key.Name), entry.Value), entry => entry.Key);
            for (var position = 0; position < matched.Length; position++)
            {
                matched[position] ??= candidates[(nameKey(plan.Instances[position].Name), hashes[position])]
                    .FirstOrDefault(unmatched.Remove);
            }
        }
    }
}
