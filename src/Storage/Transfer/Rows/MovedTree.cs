using CstGrid.Planning.Plans;
using CstGrid.Storage.Database;
using CstGrid.Storage.Results;

namespace CstGrid.Storage.Transfer.Rows;

/// <summary>A best tree that travels with some sweeps.</summary>
/// <param name="ParameterSetId">Null for a tree of a sweep that stays behind.</param>
internal sealed record MovedTree(int InstanceId, int? ParameterSetId, long Objective, long Seed, byte[] Tree)
{
    /// <summary>The parameters that go with <see cref="StoredSetting.OtherSweep"/>.</summary>
    public const string NoParameters = "{}";

    /// <summary>
    /// The trees of the sweeps' own settings and of attempts, instance by instance and best first. Errors are measured
    /// from the best known value, so where another sweep alone has reached that, its tree comes too, without a name.
    /// </summary>
    public static IEnumerable<MovedTree> Of(Session session, IEnumerable<int> sweepIds)
    {
        var sweeps = Streaming.List(sweepIds);
        var candidates = session.Stream(
            $"""
            SELECT * FROM (
                SELECT b.instance_id, b.parameter_set_id, b.objective, b.seed, b.tree, i.best_known,
                       own.instance_id IS NOT NULL OR (p.solver = '{ProofEffort.Solver}' AND p.revision = '') AS is_own
                FROM best_trees b
                JOIN instances i ON i.id = b.instance_id
                JOIN parameter_sets p ON p.id = b.parameter_set_id
                LEFT JOIN (
                    SELECT DISTINCT si.instance_id, used.parameter_set_id
                    FROM (SELECT DISTINCT sweep_instance_id, parameter_set_id FROM runs WHERE sweep_id IN {sweeps}) used
                    JOIN sweep_instances si ON si.id = used.sweep_instance_id
                ) own ON own.instance_id = b.instance_id AND own.parameter_set_id = b.parameter_set_id
                WHERE b.instance_id IN (SELECT instance_id FROM sweep_instances WHERE sweep_id IN {sweeps})
            ) trees
            WHERE is_own OR objective = best_known ORDER BY instance_id, objective, is_own DESC, parameter_set_id
            """,
            row =>
                row.GetBoolean(6)
                    ? new MovedTree(row.GetInt32(0), row.GetInt32(1), row.GetInt64(2), row.GetInt64(3), row.Bytes(4))
                    : new MovedTree(row.GetInt32(0), ParameterSetId: null, row.GetInt64(2), Seed: 0, row.Bytes(4))
        );

        int? previousInstance = null;
        foreach (var tree in candidates)
        {
            if (tree.ParameterSetId is not null || tree.InstanceId != previousInstance)
            {
                yield return tree;
            }

            previousInstance = tree.InstanceId;
        }
    }
}
