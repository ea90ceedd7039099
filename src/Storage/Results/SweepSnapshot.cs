using System.Data.Common;
using System.Globalization;
using CstGrid.Core.Problems;
using CstGrid.Formats.Loading;
using CstGrid.Planning.Plans;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;

namespace CstGrid.Storage.Results;

/// <summary>A sweep as it stood at one moment, so that its runs and best known values agree.</summary>
/// <remarks>It blocks no writer, so workers carry on meanwhile.</remarks>
public sealed class SweepSnapshot
{
    private readonly Session _session;

    private SweepSnapshot(Session session, SweepOutline sweep)
    {
        _session = session;
        Sweep = sweep;
    }

    public SweepOutline Sweep { get; }

    /// <summary>
    /// Runs <paramref name="work"/> once: after a fault it may already have written output, so it is not tried again.
    /// </summary>
    public static Task<T> ReadAsync<T>(
        GridDatabase database,
        string name,
        Func<SweepSnapshot, Task<T>> work,
        CancellationToken cancellation
    )
    {
        return database.With(RetryBudget.None).ReadAsync(InOneTransactionAsync, cancellation);

        async Task<T> InOneTransactionAsync(Session session)
        {
            using var transaction = new ReadTransaction(session.Command(""), database.Address);
            var sweep = await SweepQueries.ReadAsync(session, name);
            return await work(new SweepSnapshot(session, sweep));
        }
    }

    /// <summary>The same moment, seen through fewer instances or settings.</summary>
    public SweepSnapshot Narrowed(SweepOutline part) => new(_session, part);

    /// <summary>Streams the runs, seed by seed.</summary>
    public IEnumerable<StoredRun> Runs(bool withImprovements, long? seed = null)
    {
        var instances = Sweep.Instances.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        var settings = Sweep.Settings.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        using var command = _session.Command(RunsQuery(withImprovements, seed));
        using var row = command.ExecuteReader();
        var cells = new NumberCells(row);
        while (row.Read())
        {
            _session.Cancellation.ThrowIfCancellationRequested();
            if (
                instances.TryGetValue(cells.Id(0), out var instance)
                && settings.TryGetValue(cells.Id(1), out var setting)
            )
            {
                yield return Run(row, cells, instance, setting, withImprovements);
            }
        }
    }

    public Task<Instance> ContentAsync(StoredInstance instance) =>
        _session.SingleAsync($"SELECT content FROM instances WHERE id = {instance.ContentId}", row =>
            InstanceCodec.Decode(row.Bytes(0))
        );

    /// <summary>Where the instance's file placed its vertices, if it did.</summary>
    public Task<VertexCoordinates?> CoordinatesAsync(StoredInstance instance) =>
        _session.SingleAsync($"SELECT coordinates FROM sweep_instances WHERE id = {instance.Id}", row =>
            row.IsDBNull(0) ? null : CoordinatesCodec.Decode(row.Bytes(0), instance.Vertices)
        );

    /// <summary>The best tree of each parameter set that any sweep has run on the instance, best first.</summary>
    /// <remarks>Attempts' trees are among them, after the runs' trees of the same objective.</remarks>
    public Task<List<StoredTree>> BestTreesAsync(StoredInstance instance) =>
        _session.ListAsync(
            $"""
            SELECT p.id, p.solver, p.parameters, p.revision, b.seed, b.objective, b.tree
            FROM best_trees b JOIN parameter_sets p ON p.id = b.parameter_set_id
            WHERE b.instance_id = {instance.ContentId}
            ORDER BY b.objective, p.solver = {ProofEffort.Solver}, b.seed, p.id
            """,
            row => new StoredTree(
                SweepQueries.Setting(row),
                Seed: row.GetInt64(4),
                Objective: row.GetInt64(5),
                Edges: TreeCodec.Decode(row.Bytes(6))
            )
        );

    private string RunsQuery(bool withImprovements, long? seed)
    {
        const string None = NumberCells.None;
        var improvements = withImprovements ? ", improvements" : "";
        var onlySeed = seed is null ? "" : string.Create(CultureInfo.InvariantCulture, $"AND seed = {seed}");
        return string.Create(
            CultureInfo.InvariantCulture,
            $"""
            SELECT sweep_instance_id, parameter_set_id, seed, worker_id,
                   COALESCE(objective, {None}), COALESCE(iterations, {None}), COALESCE(seconds, {None}),
                   COALESCE(iterations_to_best, {None}), COALESCE(seconds_to_best, {None}),
                   CASE WHEN status = '{RunRow.Failed}' THEN COALESCE(error, '') END,
                   COALESCE(stop_at, {None}){improvements}
            FROM runs WHERE sweep_id = {Sweep.Id} {onlySeed} ORDER BY seed, sweep_instance_id, parameter_set_id
            """
        );
    }

    private static StoredRun Run(
        DbDataReader row,
        NumberCells cells,
        int instance,
        int setting,
        bool withImprovements
    ) =>
        new(
            instance,
            setting,
            Seed: cells.Whole(2),
            WorkerId: cells.Id(3),
            Objective: cells.WholeOrNone(4),
            Iterations: cells.WholeOrNone(5),
            Seconds: cells.NumberOrNone(6),
            IterationsToBest: cells.WholeOrNone(7),
            SecondsToBest: cells.NumberOrNone(8),
            Error: row.NullableString(9),
            Improvements: withImprovements && row.GetValue(11) is byte[] blob ? ImprovementCodec.Decode(blob) : [],
            StopAt: cells.WholeOrNone(10)
        );
}
