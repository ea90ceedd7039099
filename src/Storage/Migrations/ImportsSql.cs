#nullable enable
namespace CstGrid.Storage.Migrations;

/// <summary>The SQL of the fourth migration. Once released, change it in a new migration, never here.</summary>
internal static class ImportsSql
{
    /// <summary>
    /// The query of the view instance_targets, which gains three last columns. An imported bound counts for its own
    /// sweep, until this database proves the optimum or refutes the bound.
    /// </summary>
    public const string InstanceTargets = """
        SELECT sweep_instance_id, sweep_id, instance_id, position, name, instance_group,
               vertices, edges, scale, bound AS lower_bound, best_known, declared_optimum,
               proven_here IS NOT NULL AS proven,
               COALESCE(declared_optimum > best_known OR declared_optimum < bound OR declared_optimum <> settled, FALSE) AS declared_is_wrong,
               COALESCE(settled, CASE WHEN declared_optimum > best_known OR declared_optimum < bound THEN NULL ELSE declared_optimum END) AS optimum,
               proven_here IS NULL AND settled IS NOT NULL AS proof_is_imported,
               bound > bound_here AS bound_is_imported,
               refuted_import
        FROM (
            SELECT claims.*, COALESCE(claim, bound_here) AS bound,
                   COALESCE(proven_here, CASE WHEN is_tight OR claim = best_known THEN claim END) AS settled
            FROM (
                SELECT si.id AS sweep_instance_id, si.sweep_id, si.instance_id, si.position, si.name, si.instance_group,
                       i.vertices, i.edges, i.scale, i.lower_bound AS bound_here, i.best_known, si.declared_optimum,
                       i.optimum AS proven_here, si.imported_bound_is_tight AS is_tight,
                       CASE WHEN i.optimum IS NULL AND si.imported_bound >= i.lower_bound
                                 AND si.imported_bound <= COALESCE(i.best_known, si.imported_bound)
                            THEN si.imported_bound END AS claim,
                       CASE WHEN si.imported_bound > COALESCE(i.optimum, i.best_known)
                                 OR (si.imported_bound_is_tight AND si.imported_bound < i.lower_bound)
                            THEN si.imported_bound END AS refuted_import
                FROM sweep_instances si JOIN instances i ON i.id = si.instance_id
            ) claims
        ) facts;
        """;

    /// <summary>The query of the view run_results, whose optimum_source gains the value 'imported'.</summary>
    /// <param name="value">Turns stored units into the user's value, given the scale.</param>
    /// <param name="json">Marks text as JSON.</param>
    public static string RunResults(Func<string, string, string> value, Func<string, string> json) => $"""
        SELECT s.name AS sweep, t.name AS instance, t.instance_group, t.vertices, t.edges,
               p.solver, {json("p.parameters")} AS parameters, r.seed, r.status,
               {value("r.objective", "t.scale")} AS objective,
               {value("t.optimum", "t.scale")} AS optimum,
               {value("t.best_known", "t.scale")} AS best_known,
               r.iterations, r.seconds, r.iterations_to_best, r.seconds_to_best,
               CASE WHEN r.objective = t.optimum THEN r.iterations_to_best END AS iterations_to_optimum,
               CASE WHEN r.objective = t.optimum THEN r.seconds_to_best END AS seconds_to_optimum,
               w.name AS worker, s.problem,
               CASE WHEN t.proven THEN 'proven' WHEN t.proof_is_imported THEN 'imported'
                    WHEN t.optimum IS NOT NULL THEN 'declared' END AS optimum_source,
               {value("r.lower_bound", "t.scale")} AS lower_bound,
               w.host, w.cpu, w.runtime, w.program_version, r.error,
               {value("r.stop_at", "t.scale")} AS stop_at, NULLIF(p.revision, '') AS solver_revision
        FROM runs r
        JOIN sweeps s ON s.id = r.sweep_id
        JOIN instance_targets t ON t.sweep_instance_id = r.sweep_instance_id
        JOIN parameter_sets p ON p.id = r.parameter_set_id
        JOIN workers w ON w.id = r.worker_id;
        """;
}
