#nullable enable
namespace CstGrid.Storage.Migrations;

/// <summary>The SQL of the second migration. Once released, change it in a new migration, never here.</summary>
internal static class AttemptsSql
{
    /// <summary>
    /// Gives stored runs their instance's stop value. Format 1 kept only the latest, even after an edit of the declared
    /// optimum. A run of tabu with an iteration budget shows when it had another: it ended early above the value, or
    /// went on after reaching it.
    /// </summary>
    /// <param name="json">Marks text as JSON.</param>
    public static string RecordStopValues(Func<string, string> json) => $"""
        UPDATE runs SET stop_at = CASE
            WHEN p.solver <> 'tabu' OR ({json("p.parameters")} ->> 'time_limit') IS NOT NULL THEN si.stop_at
            WHEN runs.objective <= si.stop_at AND runs.iterations > runs.iterations_to_best THEN NULL
            WHEN runs.objective > si.stop_at AND runs.objective > COALESCE(runs.lower_bound, -1)
                 AND runs.iterations = runs.iterations_to_best
                 AND runs.iterations < CAST({json("p.parameters")} ->> 'iterations' AS BIGINT) THEN runs.objective
            ELSE si.stop_at END
        FROM sweep_instances si, parameter_sets p
        WHERE si.id = runs.sweep_instance_id AND p.id = runs.parameter_set_id AND si.stop_at IS NOT NULL;
        """;

    /// <summary>The query of the view run_results, which gains a last column.</summary>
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
               CASE WHEN t.proven THEN 'proven' WHEN t.optimum IS NOT NULL THEN 'declared' END AS optimum_source,
               {value("r.lower_bound", "t.scale")} AS lower_bound,
               w.host, w.cpu, w.runtime, w.program_version, r.error,
               {value("r.stop_at", "t.scale")} AS stop_at
        FROM runs r
        JOIN sweeps s ON s.id = r.sweep_id
        JOIN instance_targets t ON t.sweep_instance_id = r.sweep_instance_id
        JOIN parameter_sets p ON p.id = r.parameter_set_id
        JOIN workers w ON w.id = r.worker_id;
        """;
}
