using System.Data.Common;
using System.Globalization;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;

namespace CstGrid.Storage.Results;

/// <summary>Streams stored runs.</summary>
internal static class RunQuery
{
    /// <param name="positions">The positions that the runs are to have, by the ids of the wanted instances.</param>
    /// <returns>Each run with the id of its instance. They come by seed; in a single sweep, then by both ids.</returns>
    public static IEnumerable<(int InstanceId, StoredRun Run)> Read(
        Session session,
        SweepOutline sweep,
        Dictionary<int, int> positions,
        bool withImprovements,
        long? seed
    )
    {
        var settings = sweep.Settings.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        using var command = session.Command(Sql(sweep, withImprovements, seed));
        using var row = command.ExecuteReader();
        var cells = new NumberCells(row);
        while (row.Read())
        {
            session.Cancellation.ThrowIfCancellationRequested();
            var instanceId = cells.Id(0);
            if (
                positions.TryGetValue(instanceId, out var instance)
                && settings.TryGetValue(cells.Id(1), out var setting)
            )
            {
                yield return (instanceId, Run(row, cells, instance, setting, withImprovements));
            }
        }
    }

    private static string Sql(SweepOutline sweep, bool withImprovements, long? seed)
    {
        const string None = NumberCells.None;
        var improvements = withImprovements ? ", improvements" : "";
        var onlySeed = seed is null ? "" : string.Create(CultureInfo.InvariantCulture, $"AND seed = {seed}");
        var ids = string.Join(", ", sweep.Parts.Select(part => part.Id));
        var (sweeps, order) = sweep.Union is null
            ? ($"= {ids}", "seed, sweep_instance_id, parameter_set_id")
            : ($"IN ({ids})", "seed");
        return $"""
            SELECT sweep_instance_id, parameter_set_id, seed, worker_id,
                   COALESCE(objective, {None}), COALESCE(iterations, {None}), COALESCE(seconds, {None}),
                   COALESCE(iterations_to_best, {None}), COALESCE(seconds_to_best, {None}),
                   CASE WHEN status = '{RunRow.Failed}' THEN COALESCE(error, '') END,
                   COALESCE(stop_at, {None}){improvements}
            FROM runs WHERE sweep_id {sweeps} {onlySeed} ORDER BY {order}
            """;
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
