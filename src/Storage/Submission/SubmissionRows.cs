using CstGrid.Storage.Database;
using CstGrid.Storage.Model;

namespace CstGrid.Storage.Submission;

/// <summary>Reads and writes the rows that a submission edits, under the planning lock and the sweep's.</summary>
/// <remarks>A row with the id 0 is new, and gets its id when it is saved.</remarks>
internal static class SubmissionRows
{
    // PostgreSQL takes no statement above 1 GB.
    private const long BatchBytes = 16 << 20;

    public static Task<SweepRow> ReadSweepAsync(Session session, int id) =>
        session.SingleAsync(
            $"SELECT name, problem, priority, stop_at_optimum, prove, total_runs FROM sweeps WHERE id = {id}",
            row => new SweepRow
            {
                Id = id,
                Name = row.GetString(0),
                Problem = row.GetString(1),
                Priority = row.GetInt32(2),
                StopAtOptimum = row.GetBoolean(3),
                Prove = row.NullableString(4),
                TotalRuns = row.GetInt64(5),
            }
        );

    public static async Task SaveSweepAsync(Session session, SweepRow row)
    {
        if (row.Id != 0)
        {
            await session.ExecuteAsync(
                $"""
                UPDATE sweeps SET priority = {row.Priority}, prove = {row.Prove}, total_runs = {row.TotalRuns}
                WHERE id = {row.Id}
                """
            );
            return;
        }

        row.Id = (int)
            await session.NumberAsync(
                $"""
                INSERT INTO sweeps (name, problem, priority, stop_at_optimum, prove, total_runs)
                VALUES ({row.Name}, {row.Problem}, {row.Priority}, {row.StopAtOptimum}, {row.Prove}, {row.TotalRuns})
                RETURNING id
                """
            );
    }

    public static async Task InsertInstancesAsync(Session session, IEnumerable<InstanceRow> rows)
    {
        foreach (var batch in InBatches(rows, row => row.Content.Length))
        {
            await session.ExecuteBatchAsync(
                """
                INSERT INTO instances (hash, problem, vertices, edges, scale, lower_bound, optimum, content)
                SELECT * FROM batch
                """,
                BatchColumn.Of("hash", batch, row => row.Hash),
                BatchColumn.Of("problem", batch, row => row.Problem),
                BatchColumn.Of("vertices", batch, row => row.Vertices),
                BatchColumn.Of("edges", batch, row => row.Edges),
                BatchColumn.Of("scale", batch, row => row.Scale),
                BatchColumn.Of("lower_bound", batch, row => row.LowerBound),
                BatchColumn.Of("optimum", batch, row => row.Optimum),
                BatchColumn.Of("content", batch, row => row.Content)
            );
        }
    }

    public static Task<List<HashedInstance>> ReadSweepInstancesAsync(Session session, int sweepId) =>
        session.ListAsync(
            $"""
            SELECT i.hash, si.id, si.instance_id, si.position, si.name, si.instance_group, si.attributes,
                   si.declared_optimum, si.stop_at, si.awaits_attempt, si.coordinates, si.imported_bound,
                   si.imported_bound_is_tight
            FROM sweep_instances si JOIN instances i ON i.id = si.instance_id
            WHERE si.sweep_id = {sweepId} ORDER BY si.id
            """,
            row =>
            {
                var instance = new SweepInstanceRow
                {
                    Id = row.GetInt32(1),
                    SweepId = sweepId,
                    InstanceId = row.GetInt32(2),
                    Position = row.GetInt32(3),
                    Name = row.GetString(4),
                    InstanceGroup = row.GetString(5),
                    Attributes = row.GetString(6),
                    DeclaredOptimum = row.NullableInt64(7),
                    StopAt = row.NullableInt64(8),
                    AwaitsAttempt = row.GetBoolean(9),
                    Coordinates = row.IsDBNull(10) ? null : row.Bytes(10),
                    ImportedBound = row.NullableInt64(11),
                    ImportedBoundIsTight = row.GetBoolean(12),
                };
                return new HashedInstance(instance, instance.Name, row.GetString(0));
            }
        );

    public static async Task SaveSweepInstancesAsync(Session session, int sweepId, List<SweepInstanceRow> rows)
    {
        foreach (var batch in InBatches(rows.Where(row => row.Id != 0), SizeOf))
        {
            await session.ExecuteBatchAsync(
                """
                UPDATE sweep_instances
                SET position = batch.position, name = batch.name, instance_group = batch.instance_group,
                    attributes = batch.attributes, declared_optimum = batch.declared_optimum, stop_at = batch.stop_at,
                    awaits_attempt = batch.awaits_attempt, coordinates = batch.coordinates,
                    imported_bound = batch.imported_bound, imported_bound_is_tight = batch.imported_bound_is_tight
                FROM batch WHERE id = batch.edited
                """,
                [BatchColumn.Of("edited", batch, row => row.Id), .. EditableColumns(batch)]
            );
        }

        var added = rows.FindAll(row => row.Id == 0);
        foreach (var batch in InBatches(added, SizeOf))
        {
            await session.ExecuteBatchAsync(
                """
                INSERT INTO sweep_instances (sweep_id, instance_id, position, name, instance_group, attributes,
                                             declared_optimum, stop_at, awaits_attempt, coordinates, imported_bound,
                                             imported_bound_is_tight)
                SELECT * FROM batch
                """,
                [
                    BatchColumn.Of("sweep_id", batch, row => row.SweepId),
                    BatchColumn.Of("instance_id", batch, row => row.InstanceId),
                    .. EditableColumns(batch),
                ]
            );
        }

        // A dropped instance keeps its position, but is older than the one that takes it.
        var addedAt = added.ToDictionary(row => row.Position);
        await session.ForEachAsync(
            $"SELECT position, id FROM sweep_instances WHERE sweep_id = {sweepId} ORDER BY id DESC LIMIT {added.Count}",
            row => addedAt[row.GetInt32(0)].Id = row.GetInt32(1)
        );
    }

    /// <param name="rows">All of one problem.</param>
    public static async Task SaveParameterSetsAsync(Session session, List<ParameterSetRow> rows)
    {
        var added = rows.FindAll(row => row.Id == 0);
        if (added.Count == 0)
        {
            return;
        }

        await session.ExecuteBatchAsync(
            "INSERT INTO parameter_sets (problem, solver, revision, parameters) SELECT * FROM batch",
            BatchColumn.Of("problem", added, row => row.Problem),
            BatchColumn.Of("solver", added, row => row.Solver),
            BatchColumn.Of("revision", added, row => row.Revision),
            BatchColumn.Of("parameters", added, row => row.Parameters)
        );

        var byContent = added.ToDictionary(SetContent.Of);
        await session.ForEachAsync(
            $"SELECT solver, revision, parameters, id FROM parameter_sets WHERE problem = {added[0].Problem}",
            row =>
            {
                var content = new SetContent(row.GetString(0), row.GetString(1), row.GetString(2));
                if (byContent.TryGetValue(content, out var set))
                {
                    set.Id = row.GetInt32(3);
                }
            }
        );
    }

    private static BatchColumn[] EditableColumns(List<SweepInstanceRow> rows) =>
        [
            BatchColumn.Of("position", rows, row => row.Position),
            BatchColumn.Of("name", rows, row => row.Name),
            BatchColumn.Of("instance_group", rows, row => row.InstanceGroup),
            BatchColumn.Of("attributes", rows, row => row.Attributes),
            BatchColumn.Of("declared_optimum", rows, row => row.DeclaredOptimum),
            BatchColumn.Of("stop_at", rows, row => row.StopAt),
            BatchColumn.Of("awaits_attempt", rows, row => row.AwaitsAttempt),
            BatchColumn.Of("coordinates", rows, row => row.Coordinates),
            BatchColumn.Of("imported_bound", rows, row => row.ImportedBound),
            BatchColumn.Of("imported_bound_is_tight", rows, row => row.ImportedBoundIsTight),
        ];

    private static int SizeOf(SweepInstanceRow row) => row.Attributes.Length + (row.Coordinates?.Length ?? 0);

    private static IEnumerable<List<TRow>> InBatches<TRow>(IEnumerable<TRow> rows, Func<TRow, int> sizeOf)
    {
        List<TRow> batch = [];
        long bytes = 0;
        foreach (var row in rows)
        {
            batch.Add(row);
            bytes += sizeOf(row);
            if (bytes >= BatchBytes)
            {
                yield return batch;
                batch = [];
                bytes = 0;
            }
        }

        yield return batch;
    }
}
