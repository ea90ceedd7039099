using CstGrid.Storage.Database;

namespace CstGrid.Storage.Control;

/// <summary>The failed runs of a sweep that share a cause.</summary>
public sealed record FailureGroup(string Cause, long Runs, string Instance, string Solver, long Seed)
{
    /// <summary>The commonest causes first, each with its first run as an example.</summary>
    public static Task<List<FailureGroup>> ReadAsync(Session session, int sweepId) =>
        session.ListAsync(
            $"""
            SELECT f.error, f.runs, si.name, p.solver, f.seed
            FROM (
                SELECT error, seed, sweep_instance_id, parameter_set_id, count(*) OVER (PARTITION BY error) AS runs,
                       row_number() OVER (
                           PARTITION BY error ORDER BY seed, sweep_instance_id, parameter_set_id
                       ) AS place
                FROM runs WHERE sweep_id = {sweepId} AND status = 'failed'
            ) f
            JOIN sweep_instances si ON si.id = f.sweep_instance_id
            JOIN parameter_sets p ON p.id = f.parameter_set_id
            WHERE f.place = 1 ORDER BY f.runs DESC, f.error
            """,
            row => new FailureGroup(
                Cause: row.GetString(0),
                Runs: row.GetInt64(1),
                Instance: row.GetString(2),
                Solver: row.GetString(3),
                Seed: row.GetInt64(4)
            )
        );
}
