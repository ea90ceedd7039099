using System.Data.Common;
using CstGrid.Storage.Database;

namespace CstGrid.Storage.Control;

/// <summary>How far the proofs of a sweep's optima have come. A graph with two names counts once.</summary>
/// <param name="Tried">Graphs with a finished attempt, made for any sweep.</param>
/// <param name="Failed">Graphs without a proof whose latest attempt failed.</param>
/// <param name="FailureCause">That of one of them.</param>
/// <param name="Withdrawn">Graphs on which a tree has refuted a bound that was held to be proven.</param>
public sealed record OptimaStatus(
    long Graphs,
    long Proven,
    long Tried,
    long Failed,
    string? FailureCause,
    long Withdrawn
)
{
    /// <summary>Graphs whose optimum rests on an imported proof. <see cref="Proven"/> leaves them out.</summary>
    public long Imported { get; init; }

    /// <summary>That of a sweep which has just been deleted.</summary>
    public static OptimaStatus None { get; } = new(0, 0, 0, 0, FailureCause: null, 0);

    /// <param name="sweepId">Null for every sweep.</param>
    /// <returns>By the sweep's id.</returns>
    public static async Task<Dictionary<int, OptimaStatus>> ReadAsync(Session session, int? sweepId)
    {
        Dictionary<int, OptimaStatus> sweeps = [];
        await session.ForEachAsync(
            $"""
            SELECT sweep_id, count(*), count(optimum), count(tried), count(failure), min(failure),
                   count(withdrawn_bound), count(imported)
            FROM (
                SELECT graphs.sweep_id, graphs.imported, i.optimum, i.withdrawn_bound,
                       (SELECT min(instance_id) FROM attempts WHERE instance_id = i.id AND error IS NULL) AS tried,
                       (SELECT min(error) FROM attempts WHERE instance_id = i.id AND i.optimum IS NULL) AS failure
                FROM (
                    SELECT sweep_id, instance_id, max(CASE WHEN proof_is_imported THEN 1 END) AS imported
                    FROM instance_targets
                    WHERE sweep_id BETWEEN {sweepId ?? 0} AND {sweepId ?? int.MaxValue} GROUP BY sweep_id, instance_id
                ) graphs
                JOIN instances i ON i.id = graphs.instance_id
            ) judged
            GROUP BY sweep_id
            """,
            row => sweeps.Add(row.GetInt32(0), FromRow(row))
        );
        return sweeps;
    }

    private static OptimaStatus FromRow(DbDataReader row) =>
        new(
            Graphs: row.GetInt64(1),
            Proven: row.GetInt64(2),
            Tried: row.GetInt64(3),
            Failed: row.GetInt64(4),
            FailureCause: row.NullableString(5),
            Withdrawn: row.GetInt64(6)
        )
        {
            Imported = row.GetInt64(7),
        };
}
