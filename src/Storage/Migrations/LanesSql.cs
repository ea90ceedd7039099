#nullable enable
namespace CstGrid.Storage.Migrations;

/// <summary>The SQL of the third migration. Once released, change it in a new migration, never here.</summary>
internal static class LanesSql
{
    /// <summary>
    /// Gives every sweep a lane that any worker may try, which also has each sweep audited once.
    /// A worker that lacks a task's solver moves the task to the right lane.
    /// </summary>
    public const string PlaceTasks = """
        INSERT INTO lanes (sweep_id, solvers, failed_on) SELECT id, '', '' FROM sweeps;
        UPDATE tasks SET lane_id = (SELECT id FROM lanes WHERE lanes.sweep_id = tasks.sweep_id);
        UPDATE tasks SET state = 'queued' WHERE state = 'unsent';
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
               {value("r.stop_at", "t.scale")} AS stop_at, NULLIF(p.revision, '') AS solver_revision
        FROM runs r
        JOIN sweeps s ON s.id = r.sweep_id
        JOIN instance_targets t ON t.sweep_instance_id = r.sweep_instance_id
        JOIN parameter_sets p ON p.id = r.parameter_set_id
        JOIN workers w ON w.id = r.worker_id;
        """;

    /// <summary>The query of the view sweep_summary, which gains a last column.</summary>
    /// <param name="value">Turns stored units into the user's value, given the scale.</param>
    /// <param name="json">Marks text as JSON.</param>
    public static string SweepSummary(Func<string, string, string> value, Func<string, string> json) => $"""
        SELECT sweep, instance_group, p.solver, {json("p.parameters")} AS parameters, runs, successes, best, mean, mean_error_percent,
               mean_seconds, mean_seconds_to_optimum, ert_seconds, ert_iterations, failed, target,
               NULLIF(p.revision, '') AS solver_revision
        FROM (
            SELECT sweep, instance_group, parameter_set_id,
                   count(*) AS runs,
                   count(CASE WHEN objective = goal THEN 1 END) AS successes,
                   min({value("objective", "scale")}) AS best,
                   avg(CAST(objective AS DOUBLE PRECISION) / scale) AS mean,
                   CASE WHEN min(goal) > 0 THEN avg(100 * CAST(objective - goal AS DOUBLE PRECISION) / NULLIF(goal, 0)) END AS mean_error_percent,
                   avg(seconds) AS mean_seconds,
                   avg(CASE WHEN objective = optimum THEN seconds_to_best END) AS mean_seconds_to_optimum,
                   sum(CASE WHEN objective = goal THEN seconds_to_best ELSE seconds END)
                       / NULLIF(count(CASE WHEN objective = goal THEN 1 END), 0) AS ert_seconds,
                   CAST(sum(CASE WHEN objective = goal THEN iterations_to_best ELSE iterations END) AS DOUBLE PRECISION)
                       / NULLIF(count(CASE WHEN objective = goal THEN 1 END), 0) AS ert_iterations,
                   count(CASE WHEN status = 'failed' THEN 1 END) AS failed,
                   CASE WHEN count(optimum) = count(*) THEN 'optimum' ELSE 'best known' END AS target
            FROM (
                SELECT s.name AS sweep, t.instance_group, t.scale, t.optimum, COALESCE(t.optimum, t.best_known) AS goal,
                       r.parameter_set_id, r.status, r.objective, r.iterations, r.seconds, r.iterations_to_best, r.seconds_to_best
                FROM runs r
                JOIN sweeps s ON s.id = r.sweep_id
                JOIN instance_targets t ON t.sweep_instance_id = r.sweep_instance_id
            ) judged
            GROUP BY sweep, instance_group, parameter_set_id
        ) totals
        JOIN parameter_sets p ON p.id = totals.parameter_set_id;
        """;
}
