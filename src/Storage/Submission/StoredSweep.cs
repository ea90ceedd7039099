using CstGrid.Core.Problems;
using CstGrid.Planning.Plans;
using CstGrid.Storage.Control;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;

namespace CstGrid.Storage.Submission;

/// <summary>A sweep's stored instance with its content's hash.</summary>
/// <param name="Name">As it was when read; a submission may rename the row.</param>
internal sealed record HashedInstance(SweepInstanceRow Row, string Name, string Hash);

/// <summary>A sweep's stored instances and the stored parameter sets, matched to the positions of a plan.</summary>
internal sealed class StoredSweep
{
    private StoredSweep(
        SweepPlan plan,
        SweepRow? row,
        SweepInstanceRow?[] instances,
        IReadOnlyList<HashedInstance> droppedInstances,
        IReadOnlyList<ParameterSetRow> parameterSets
    )
    {
        Row = row;
        Instances = instances;
        DroppedInstances = droppedInstances;
        ParameterSets = parameterSets.ToDictionary(set => set.Id);

        var byContent = parameterSets.ToDictionary(SetContent.Of);
        var planned = plan.Settings.Select(setting => new SetContent(
            setting.Solver.Name,
            setting.Solver.Revision ?? "",
            setting.Parameters.ToJson()
        ));
        Settings = [.. planned.Select(content => byContent.GetValueOrDefault(content))];
        InstancePositions = PositionsById(Instances, instance => instance.Id);
        SettingPositions = PositionsById(Settings, setting => setting.Id);
    }

    /// <summary>Null for a new sweep.</summary>
    public SweepRow? Row { get; }

    /// <summary>The row of each planned instance, where it has one.</summary>
    public SweepInstanceRow?[] Instances { get; }

    /// <summary>The row of each planned setting, where any sweep has used it.</summary>
    public ParameterSetRow?[] Settings { get; }

    /// <summary>The position in the plan of each of <see cref="Instances"/>, by its id.</summary>
    public IReadOnlyDictionary<int, int> InstancePositions { get; }

    /// <summary>The position in the plan of each of <see cref="Settings"/>, by its id.</summary>
    public IReadOnlyDictionary<int, int> SettingPositions { get; }

    /// <summary>Stored instances that the plan no longer has.</summary>
    public IReadOnlyList<HashedInstance> DroppedInstances { get; }

    /// <summary>Every parameter set of the plan's problem, by id.</summary>
    public IReadOnlyDictionary<int, ParameterSetRow> ParameterSets { get; }

    public static StoredSweep None(SweepPlan plan, IReadOnlyList<ParameterSetRow> parameterSets) =>
        new(plan, row: null, new SweepInstanceRow?[plan.Instances.Count], droppedInstances: [], parameterSets);

    /// <param name="hashes">Of the plan's instances.</param>
    public static async Task<StoredSweep> LoadAsync(Session session, SweepPlan plan, IReadOnlyList<string> hashes)
    {
        var parameterSets = await ReadParameterSetsAsync(session, plan.Problem);
        if (await session.FindSweepIdAsync(plan.Name) is not { } id)
        {
            return None(plan, parameterSets);
        }

        var sweep = await SubmissionRows.ReadSweepAsync(session, id);
        var stored = await SubmissionRows.ReadSweepInstancesAsync(session, id);
        var names = plan.Instances.Select(instance => instance.Name);
        var matched = InstanceMatch.Find([.. names.Zip(hashes)], stored);
        var kept = matched.ToHashSet();
        var dropped = stored.FindAll(instance => !kept.Contains(instance.Row));
        return new StoredSweep(plan, sweep, matched, dropped, parameterSets);
    }

    private static Dictionary<int, int> PositionsById<TRow>(TRow?[] rows, Func<TRow, int> idOf)
        where TRow : class
    {
        Dictionary<int, int> positions = [];
        foreach (var (position, row) in rows.Index())
        {
            if (row is not null)
            {
                positions.Add(idOf(row), position);
            }
        }

        return positions;
    }

    private static Task<List<ParameterSetRow>> ReadParameterSetsAsync(Session session, Problem problem) =>
        session.ListAsync(
            $"SELECT id, problem, solver, parameters, revision FROM parameter_sets WHERE problem = {problem.Name()}",
            row => new ParameterSetRow
            {
                Id = row.GetInt32(0),
                Problem = row.GetString(1),
                Solver = row.GetString(2),
                Parameters = row.GetString(3),
                Revision = row.GetString(4),
            }
        );
}
