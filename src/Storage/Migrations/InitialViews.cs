#nullable enable
namespace CstGrid.Storage.Migrations;

/// <summary>The views that the first migration makes. It is released: change a view in a new migration, never here.</summary>
internal static class InitialViews
{
    public const string Drop = "DROP VIEW sweep_summary; DROP VIEW run_results; DROP VIEW instance_targets;";

    /// <param name="value">Turns stored units into the user's value, given the scale.</param>
    /// <param name="json">Marks text as JSON.</param>
    public static string Create(Func<string, string, string> value, Func<string, string> json) => $"""
        CREATE VIEW instance_targets AS
        SELECT si.id AS sweep_instance_id, si.sweep_id, si.instance_id, si.position, si.name, si.instance_group,
               i.vertices, i.edges, i.scale, i.lower_bound, i.best_known, si.declared_optimum,
               i.optimum IS NOT NULL AS proven,
               COALESCE(si.declared_optimum > i.best_known OR si.declared_optimum < i.lower_bound OR si.declared_optimum <> i.optimum, FALSE) AS declared_is_wrong,
               COALESCE(i.optimum, CASE WHEN si.declared_optimum > i.best_known OR si.declared_optimum < i.lower_bound THEN NULL ELSE si.declared_optimum END) AS optimum
        FROM sweep_instances si JOIN instances i ON i.id = si.instance_id;

        CREATE VIEW run_results AS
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
               w.host, w.cpu, w.runtime, w.program_version, r.error
        FROM runs r
        JOIN sweeps s ON s.id = r.sweep_id
        JOIN instance_targets t ON t.sweep_instance_id = r.sweep_instance_id
        JOIN parameter_sets p ON p.id = r.parameter_set_id
        JOIN workers w ON w.id = r.worker_id;

        CREATE VIEW sweep_summary AS
        SELECT sweep, instance_group, p.solver, {json("p.parameters")} AS parameters, runs, successes, best, mean, mean_error_percent,
               mean_seconds, mean_seconds_to_optimum, ert_seconds, ert_iterations, failed, target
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
