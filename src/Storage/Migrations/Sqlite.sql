CREATE TABLE IF NOT EXISTS "__EFMigrationsHistory" (
    "MigrationId" TEXT NOT NULL CONSTRAINT "PK___EFMigrationsHistory" PRIMARY KEY,
    "ProductVersion" TEXT NOT NULL
);

CREATE TABLE "instances" (
    "id" INTEGER NOT NULL CONSTRAINT "PK_instances" PRIMARY KEY AUTOINCREMENT,
    "hash" TEXT NOT NULL,
    "problem" TEXT NOT NULL,
    "vertices" INTEGER NOT NULL,
    "edges" INTEGER NOT NULL,
    "scale" INTEGER NOT NULL,
    "lower_bound" INTEGER NOT NULL,
    "best_known" INTEGER NULL,
    "optimum" INTEGER NULL,
    "content" BLOB NOT NULL
);

CREATE TABLE "parameter_sets" (
    "id" INTEGER NOT NULL CONSTRAINT "PK_parameter_sets" PRIMARY KEY AUTOINCREMENT,
    "problem" TEXT NOT NULL,
    "solver" TEXT NOT NULL,
    "parameters" TEXT NOT NULL
);

CREATE TABLE "runs" (
    "sweep_id" INTEGER NOT NULL,
    "seed" INTEGER NOT NULL,
    "sweep_instance_id" INTEGER NOT NULL,
    "parameter_set_id" INTEGER NOT NULL,
    "worker_id" INTEGER NOT NULL,
    "status" TEXT NOT NULL,
    "objective" INTEGER NULL,
    "lower_bound" INTEGER NULL,
    "iterations" INTEGER NULL,
    "seconds" REAL NULL,
    "iterations_to_best" INTEGER NULL,
    "seconds_to_best" REAL NULL,
    "improvements" BLOB NULL,
    "error" TEXT NULL,
    CONSTRAINT "PK_runs" PRIMARY KEY ("sweep_id", "seed", "sweep_instance_id", "parameter_set_id")
);

CREATE TABLE "sweeps" (
    "id" INTEGER NOT NULL CONSTRAINT "PK_sweeps" PRIMARY KEY AUTOINCREMENT,
    "name" TEXT NOT NULL,
    "problem" TEXT NOT NULL,
    "priority" INTEGER NOT NULL,
    "stop_at_optimum" INTEGER NOT NULL,
    "total_runs" INTEGER NOT NULL
);

CREATE TABLE "workers" (
    "id" INTEGER NOT NULL CONSTRAINT "PK_workers" PRIMARY KEY AUTOINCREMENT,
    "name" TEXT NOT NULL,
    "host" TEXT NOT NULL,
    "process_id" INTEGER NOT NULL,
    "embedded" INTEGER NOT NULL,
    "cpu" TEXT NOT NULL,
    "runtime" TEXT NOT NULL,
    "program_version" TEXT NOT NULL,
    "started_at" TEXT NOT NULL,
    "seen_at" INTEGER NOT NULL,
    "stopped" INTEGER NOT NULL
);

CREATE TABLE "best_trees" (
    "instance_id" INTEGER NOT NULL,
    "parameter_set_id" INTEGER NOT NULL,
    "objective" INTEGER NOT NULL,
    "seed" INTEGER NOT NULL,
    "tree" BLOB NOT NULL,
    CONSTRAINT "PK_best_trees" PRIMARY KEY ("instance_id", "parameter_set_id"),
    CONSTRAINT "FK_best_trees_instances_instance_id" FOREIGN KEY ("instance_id") REFERENCES "instances" ("id") ON DELETE CASCADE
);

CREATE TABLE "sweep_instances" (
    "id" INTEGER NOT NULL CONSTRAINT "PK_sweep_instances" PRIMARY KEY AUTOINCREMENT,
    "sweep_id" INTEGER NOT NULL,
    "instance_id" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "instance_group" TEXT NOT NULL,
    "attributes" TEXT NOT NULL,
    "declared_optimum" INTEGER NULL,
    "stop_at" INTEGER NULL,
    CONSTRAINT "FK_sweep_instances_instances_instance_id" FOREIGN KEY ("instance_id") REFERENCES "instances" ("id") ON DELETE RESTRICT,
    CONSTRAINT "FK_sweep_instances_sweeps_sweep_id" FOREIGN KEY ("sweep_id") REFERENCES "sweeps" ("id") ON DELETE CASCADE
);

CREATE TABLE "sweep_revisions" (
    "id" INTEGER NOT NULL CONSTRAINT "PK_sweep_revisions" PRIMARY KEY AUTOINCREMENT,
    "sweep_id" INTEGER NOT NULL,
    "text" TEXT NOT NULL,
    "program_version" TEXT NOT NULL,
    "submitted_at" TEXT NOT NULL,
    CONSTRAINT "FK_sweep_revisions_sweeps_sweep_id" FOREIGN KEY ("sweep_id") REFERENCES "sweeps" ("id") ON DELETE CASCADE
);

CREATE TABLE "tasks" (
    "id" INTEGER NOT NULL CONSTRAINT "PK_tasks" PRIMARY KEY AUTOINCREMENT,
    "sweep_id" INTEGER NOT NULL,
    "priority" INTEGER NOT NULL,
    "state" TEXT NOT NULL,
    "due_at" INTEGER NOT NULL,
    "worker_id" INTEGER NULL,
    "claim" INTEGER NOT NULL,
    "crashes" INTEGER NOT NULL,
    "next_run" INTEGER NOT NULL,
    "end_run" INTEGER NOT NULL,
    "runs" BLOB NOT NULL,
    CONSTRAINT "FK_tasks_sweeps_sweep_id" FOREIGN KEY ("sweep_id") REFERENCES "sweeps" ("id") ON DELETE CASCADE
);

CREATE UNIQUE INDEX "IX_instances_hash" ON "instances" ("hash");

CREATE UNIQUE INDEX "IX_parameter_sets_problem_solver_parameters" ON "parameter_sets" ("problem", "solver", "parameters");

CREATE INDEX "IX_runs_failed" ON "runs" ("sweep_id") WHERE status = 'failed';

CREATE INDEX "IX_sweep_instances_instance_id" ON "sweep_instances" ("instance_id");

CREATE INDEX "IX_sweep_instances_sweep_id" ON "sweep_instances" ("sweep_id");

CREATE INDEX "IX_sweep_revisions_sweep_id" ON "sweep_revisions" ("sweep_id");

CREATE UNIQUE INDEX "IX_sweeps_name" ON "sweeps" ("name");

CREATE INDEX "IX_tasks_state_due_at" ON "tasks" ("state", "due_at");

CREATE INDEX "IX_tasks_state_priority" ON "tasks" ("state", "priority");

CREATE INDEX "IX_tasks_sweep_id" ON "tasks" ("sweep_id");

CREATE TABLE grid (id text NOT NULL); INSERT INTO grid VALUES (lower(hex(randomblob(16))));

CREATE VIEW instance_targets AS
SELECT si.id AS sweep_instance_id, si.sweep_id, si.instance_id, si.position, si.name, si.instance_group,
       i.vertices, i.edges, i.scale, i.lower_bound, i.best_known, si.declared_optimum,
       i.optimum IS NOT NULL AS proven,
       COALESCE(si.declared_optimum > i.best_known OR si.declared_optimum < i.lower_bound OR si.declared_optimum <> i.optimum, FALSE) AS declared_is_wrong,
       COALESCE(i.optimum, CASE WHEN si.declared_optimum > i.best_known OR si.declared_optimum < i.lower_bound THEN NULL ELSE si.declared_optimum END) AS optimum
FROM sweep_instances si JOIN instances i ON i.id = si.instance_id;

CREATE VIEW run_results AS
SELECT s.name AS sweep, t.name AS instance, t.instance_group, t.vertices, t.edges,
       p.solver, p.parameters AS parameters, r.seed, r.status,
       CASE WHEN t.scale = 1 THEN r.objective ELSE CAST(r.objective AS REAL) / t.scale END AS objective,
       CASE WHEN t.scale = 1 THEN t.optimum ELSE CAST(t.optimum AS REAL) / t.scale END AS optimum,
       CASE WHEN t.scale = 1 THEN t.best_known ELSE CAST(t.best_known AS REAL) / t.scale END AS best_known,
       r.iterations, r.seconds, r.iterations_to_best, r.seconds_to_best,
       CASE WHEN r.objective = t.optimum THEN r.iterations_to_best END AS iterations_to_optimum,
       CASE WHEN r.objective = t.optimum THEN r.seconds_to_best END AS seconds_to_optimum,
       w.name AS worker, s.problem,
       CASE WHEN t.proven THEN 'proven' WHEN t.optimum IS NOT NULL THEN 'declared' END AS optimum_source,
       CASE WHEN t.scale = 1 THEN r.lower_bound ELSE CAST(r.lower_bound AS REAL) / t.scale END AS lower_bound,
       w.host, w.cpu, w.runtime, w.program_version, r.error
FROM runs r
JOIN sweeps s ON s.id = r.sweep_id
JOIN instance_targets t ON t.sweep_instance_id = r.sweep_instance_id
JOIN parameter_sets p ON p.id = r.parameter_set_id
JOIN workers w ON w.id = r.worker_id;

CREATE VIEW sweep_summary AS
SELECT sweep, instance_group, p.solver, p.parameters AS parameters, runs, successes, best, mean, mean_error_percent,
       mean_seconds, mean_seconds_to_optimum, ert_seconds, ert_iterations, failed, target
FROM (
    SELECT sweep, instance_group, parameter_set_id,
           count(*) AS runs,
           count(CASE WHEN objective = goal THEN 1 END) AS successes,
           min(CASE WHEN scale = 1 THEN objective ELSE CAST(objective AS REAL) / scale END) AS best,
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

INSERT INTO "__EFMigrationsHistory" ("MigrationId", "ProductVersion")
VALUES ('20261221034742_Initial', '10.0.15');

ALTER TABLE "tasks" ADD "kind" INTEGER NOT NULL DEFAULT 0;

ALTER TABLE "sweep_instances" ADD "awaits_attempt" INTEGER NOT NULL DEFAULT 0;

ALTER TABLE "runs" ADD "stop_at" INTEGER NULL;

ALTER TABLE "instances" ADD "withdrawn_bound" INTEGER NULL;

ALTER TABLE "sweeps" ADD "prove" TEXT NULL;

CREATE TABLE "attempts" (
    "instance_id" INTEGER NOT NULL,
    "parameter_set_id" INTEGER NOT NULL,
    "worker_id" INTEGER NOT NULL,
    "objective" INTEGER NULL,
    "lower_bound" INTEGER NULL,
    "seconds" REAL NULL,
    "error" TEXT NULL,
    CONSTRAINT "PK_attempts" PRIMARY KEY ("instance_id", "parameter_set_id"),
    CONSTRAINT "FK_attempts_instances_instance_id" FOREIGN KEY ("instance_id") REFERENCES "instances" ("id") ON DELETE CASCADE
);

UPDATE runs SET stop_at = CASE
    WHEN p.solver <> 'tabu' OR (p.parameters ->> 'time_limit') IS NOT NULL THEN si.stop_at
    WHEN runs.objective <= si.stop_at AND runs.iterations > runs.iterations_to_best THEN NULL
    WHEN runs.objective > si.stop_at AND runs.objective > COALESCE(runs.lower_bound, -1)
         AND runs.iterations = runs.iterations_to_best
         AND runs.iterations < CAST(p.parameters ->> 'iterations' AS BIGINT) THEN runs.objective
    ELSE si.stop_at END
FROM sweep_instances si, parameter_sets p
WHERE si.id = runs.sweep_instance_id AND p.id = runs.parameter_set_id AND si.stop_at IS NOT NULL;

DROP VIEW run_results; CREATE VIEW run_results AS SELECT s.name AS sweep, t.name AS instance, t.instance_group, t.vertices, t.edges,
       p.solver, p.parameters AS parameters, r.seed, r.status,
       CASE WHEN t.scale = 1 THEN r.objective ELSE CAST(r.objective AS REAL) / t.scale END AS objective,
       CASE WHEN t.scale = 1 THEN t.optimum ELSE CAST(t.optimum AS REAL) / t.scale END AS optimum,
       CASE WHEN t.scale = 1 THEN t.best_known ELSE CAST(t.best_known AS REAL) / t.scale END AS best_known,
       r.iterations, r.seconds, r.iterations_to_best, r.seconds_to_best,
       CASE WHEN r.objective = t.optimum THEN r.iterations_to_best END AS iterations_to_optimum,
       CASE WHEN r.objective = t.optimum THEN r.seconds_to_best END AS seconds_to_optimum,
       w.name AS worker, s.problem,
       CASE WHEN t.proven THEN 'proven' WHEN t.optimum IS NOT NULL THEN 'declared' END AS optimum_source,
       CASE WHEN t.scale = 1 THEN r.lower_bound ELSE CAST(r.lower_bound AS REAL) / t.scale END AS lower_bound,
       w.host, w.cpu, w.runtime, w.program_version, r.error,
       CASE WHEN t.scale = 1 THEN r.stop_at ELSE CAST(r.stop_at AS REAL) / t.scale END AS stop_at
FROM runs r
JOIN sweeps s ON s.id = r.sweep_id
JOIN instance_targets t ON t.sweep_instance_id = r.sweep_instance_id
JOIN parameter_sets p ON p.id = r.parameter_set_id
JOIN workers w ON w.id = r.worker_id;

INSERT INTO "__EFMigrationsHistory" ("MigrationId", "ProductVersion")
VALUES ('20261224094138_Attempts', '10.0.15');

DROP INDEX "IX_tasks_state_priority";

DROP INDEX "IX_parameter_sets_problem_solver_parameters";

ALTER TABLE "tasks" RENAME COLUMN "priority" TO "lane_id";

ALTER TABLE "workers" ADD "solvers" TEXT NOT NULL DEFAULT '';

ALTER TABLE "workers" ADD "sweep_id" INTEGER NULL;

ALTER TABLE "tasks" ADD "interruptions" INTEGER NOT NULL DEFAULT 0;

ALTER TABLE "parameter_sets" ADD "revision" TEXT NOT NULL DEFAULT '';

CREATE TABLE "lanes" (
    "id" INTEGER NOT NULL CONSTRAINT "PK_lanes" PRIMARY KEY AUTOINCREMENT,
    "sweep_id" INTEGER NOT NULL,
    "solvers" TEXT NOT NULL,
    "failed_on" TEXT NOT NULL,
    CONSTRAINT "FK_lanes_sweeps_sweep_id" FOREIGN KEY ("sweep_id") REFERENCES "sweeps" ("id") ON DELETE CASCADE
);

CREATE TABLE "plans" (
    "sweep_id" INTEGER NOT NULL CONSTRAINT "PK_plans" PRIMARY KEY,
    "runs" BLOB NOT NULL,
    "submissions" INTEGER NOT NULL,
    CONSTRAINT "FK_plans_sweeps_sweep_id" FOREIGN KEY ("sweep_id") REFERENCES "sweeps" ("id") ON DELETE CASCADE
);

CREATE TABLE "pulses" (
    "backend_pid" INTEGER NOT NULL CONSTRAINT "PK_pulses" PRIMARY KEY,
    "seen_at" INTEGER NOT NULL
);

CREATE TABLE "worker_failures" (
    "sweep_id" INTEGER NOT NULL,
    "worker_id" INTEGER NOT NULL,
    "solver" TEXT NOT NULL,
    "finished_elsewhere" INTEGER NOT NULL,
    "cause" TEXT NOT NULL,
    "is_failing" INTEGER NOT NULL,
    CONSTRAINT "PK_worker_failures" PRIMARY KEY ("sweep_id", "worker_id", "solver"),
    CONSTRAINT "FK_worker_failures_sweeps_sweep_id" FOREIGN KEY ("sweep_id") REFERENCES "sweeps" ("id") ON DELETE CASCADE
);

CREATE INDEX "IX_tasks_lane_id_state_id" ON "tasks" ("lane_id", "state", "id");

CREATE UNIQUE INDEX "IX_parameter_sets_problem_solver_revision_parameters" ON "parameter_sets" ("problem", "solver", "revision", "parameters");

CREATE INDEX "IX_lanes_sweep_id" ON "lanes" ("sweep_id");

INSERT INTO lanes (sweep_id, solvers, failed_on) SELECT id, '', '' FROM sweeps;
UPDATE tasks SET lane_id = (SELECT id FROM lanes WHERE lanes.sweep_id = tasks.sweep_id);
UPDATE tasks SET state = 'queued' WHERE state = 'unsent';

DROP VIEW run_results; CREATE VIEW run_results AS SELECT s.name AS sweep, t.name AS instance, t.instance_group, t.vertices, t.edges,
       p.solver, p.parameters AS parameters, r.seed, r.status,
       CASE WHEN t.scale = 1 THEN r.objective ELSE CAST(r.objective AS REAL) / t.scale END AS objective,
       CASE WHEN t.scale = 1 THEN t.optimum ELSE CAST(t.optimum AS REAL) / t.scale END AS optimum,
       CASE WHEN t.scale = 1 THEN t.best_known ELSE CAST(t.best_known AS REAL) / t.scale END AS best_known,
       r.iterations, r.seconds, r.iterations_to_best, r.seconds_to_best,
       CASE WHEN r.objective = t.optimum THEN r.iterations_to_best END AS iterations_to_optimum,
       CASE WHEN r.objective = t.optimum THEN r.seconds_to_best END AS seconds_to_optimum,
       w.name AS worker, s.problem,
       CASE WHEN t.proven THEN 'proven' WHEN t.optimum IS NOT NULL THEN 'declared' END AS optimum_source,
       CASE WHEN t.scale = 1 THEN r.lower_bound ELSE CAST(r.lower_bound AS REAL) / t.scale END AS lower_bound,
       w.host, w.cpu, w.runtime, w.program_version, r.error,
       CASE WHEN t.scale = 1 THEN r.stop_at ELSE CAST(r.stop_at AS REAL) / t.scale END AS stop_at, NULLIF(p.revision, '') AS solver_revision
FROM runs r
JOIN sweeps s ON s.id = r.sweep_id
JOIN instance_targets t ON t.sweep_instance_id = r.sweep_instance_id
JOIN parameter_sets p ON p.id = r.parameter_set_id
JOIN workers w ON w.id = r.worker_id;

DROP VIEW sweep_summary; CREATE VIEW sweep_summary AS SELECT sweep, instance_group, p.solver, p.parameters AS parameters, runs, successes, best, mean, mean_error_percent,
       mean_seconds, mean_seconds_to_optimum, ert_seconds, ert_iterations, failed, target,
       NULLIF(p.revision, '') AS solver_revision
FROM (
    SELECT sweep, instance_group, parameter_set_id,
           count(*) AS runs,
           count(CASE WHEN objective = goal THEN 1 END) AS successes,
           min(CASE WHEN scale = 1 THEN objective ELSE CAST(objective AS REAL) / scale END) AS best,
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

INSERT INTO "__EFMigrationsHistory" ("MigrationId", "ProductVersion")
VALUES ('20261224122227_Lanes', '10.0.15');

ALTER TABLE "sweep_instances" ADD "coordinates" BLOB NULL;

INSERT INTO "__EFMigrationsHistory" ("MigrationId", "ProductVersion")
VALUES ('20261224154319_Coordinates', '10.0.15');

ALTER TABLE "sweep_instances" ADD "imported_bound" INTEGER NULL;

ALTER TABLE "sweep_instances" ADD "imported_bound_is_tight" INTEGER NOT NULL DEFAULT 0;

DROP VIEW instance_targets; CREATE VIEW instance_targets AS SELECT sweep_instance_id, sweep_id, instance_id, position, name, instance_group,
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

DROP VIEW run_results; CREATE VIEW run_results AS SELECT s.name AS sweep, t.name AS instance, t.instance_group, t.vertices, t.edges,
       p.solver, p.parameters AS parameters, r.seed, r.status,
       CASE WHEN t.scale = 1 THEN r.objective ELSE CAST(r.objective AS REAL) / t.scale END AS objective,
       CASE WHEN t.scale = 1 THEN t.optimum ELSE CAST(t.optimum AS REAL) / t.scale END AS optimum,
       CASE WHEN t.scale = 1 THEN t.best_known ELSE CAST(t.best_known AS REAL) / t.scale END AS best_known,
       r.iterations, r.seconds, r.iterations_to_best, r.seconds_to_best,
       CASE WHEN r.objective = t.optimum THEN r.iterations_to_best END AS iterations_to_optimum,
       CASE WHEN r.objective = t.optimum THEN r.seconds_to_best END AS seconds_to_optimum,
       w.name AS worker, s.problem,
       CASE WHEN t.proven THEN 'proven' WHEN t.proof_is_imported THEN 'imported'
            WHEN t.optimum IS NOT NULL THEN 'declared' END AS optimum_source,
       CASE WHEN t.scale = 1 THEN r.lower_bound ELSE CAST(r.lower_bound AS REAL) / t.scale END AS lower_bound,
       w.host, w.cpu, w.runtime, w.program_version, r.error,
       CASE WHEN t.scale = 1 THEN r.stop_at ELSE CAST(r.stop_at AS REAL) / t.scale END AS stop_at, NULLIF(p.revision, '') AS solver_revision
FROM runs r
JOIN sweeps s ON s.id = r.sweep_id
JOIN instance_targets t ON t.sweep_instance_id = r.sweep_instance_id
JOIN parameter_sets p ON p.id = r.parameter_set_id
JOIN workers w ON w.id = r.worker_id;

INSERT INTO "__EFMigrationsHistory" ("MigrationId", "ProductVersion")
VALUES ('20261224154927_Imports', '10.0.15');

CREATE TABLE "tunings" (
    "sweep_id" INTEGER NOT NULL CONSTRAINT "PK_tunings" PRIMARY KEY,
    "race" TEXT NOT NULL,
    "stamp" INTEGER NOT NULL,
    "state" TEXT NOT NULL,
    CONSTRAINT "FK_tunings_sweeps_sweep_id" FOREIGN KEY ("sweep_id") REFERENCES "sweeps" ("id") ON DELETE CASCADE
);

INSERT INTO "__EFMigrationsHistory" ("MigrationId", "ProductVersion")
VALUES ('20261224155316_Tunings', '10.0.15');

DROP VIEW run_results; CREATE VIEW run_results AS SELECT s.name AS sweep, t.name AS instance, t.instance_group, t.vertices, t.edges,
       p.solver, p.parameters AS parameters, r.seed, r.status,
       CASE WHEN t.scale = 1 THEN r.objective ELSE CAST(r.objective AS REAL) / t.scale END AS objective,
       CASE WHEN t.scale = 1 THEN t.optimum ELSE CAST(t.optimum AS REAL) / t.scale END AS optimum,
       CASE WHEN t.scale = 1 THEN t.best_known ELSE CAST(t.best_known AS REAL) / t.scale END AS best_known,
       r.iterations, r.seconds, r.iterations_to_best, r.seconds_to_best,
       CASE WHEN r.objective = t.optimum THEN r.iterations_to_best END AS iterations_to_optimum,
       CASE WHEN r.objective = t.optimum THEN r.seconds_to_best END AS seconds_to_optimum,
       w.name AS worker, s.problem,
       CASE WHEN t.proven THEN 'proven' WHEN t.proof_is_imported THEN 'imported'
            WHEN t.optimum IS NOT NULL THEN 'declared' END AS optimum_source,
       CASE WHEN t.scale = 1 THEN r.lower_bound ELSE CAST(r.lower_bound AS REAL) / t.scale END AS lower_bound,
       w.host, w.cpu, w.runtime, w.program_version, r.error,
       CASE WHEN t.scale = 1 THEN r.stop_at ELSE CAST(r.stop_at AS REAL) / t.scale END AS stop_at, NULLIF(p.revision, '') AS solver_revision,
       CASE WHEN p.parameters LIKE '%:{"per%' THEN json_patch(p.parameters, (
    SELECT json_group_object(key, CASE WHEN is_rounded THEN CAST(round(product) AS INTEGER) ELSE product END)
    FROM (
        SELECT e.key, json_extract(e.value, '$.rounded') AS is_rounded,
               CAST(printf('%.15g', COALESCE(json_extract(e.value, '$.per_vertex') * t.vertices,
                                             json_extract(e.value, '$.per_edge') * t.edges)) AS NUMERIC) AS product
        FROM json_each(p.parameters) e WHERE e.type = 'object'
    ))) ELSE p.parameters END AS run_parameters
FROM runs r
JOIN sweeps s ON s.id = r.sweep_id
JOIN instance_targets t ON t.sweep_instance_id = r.sweep_instance_id
JOIN parameter_sets p ON p.id = r.parameter_set_id
JOIN workers w ON w.id = r.worker_id;

INSERT INTO "__EFMigrationsHistory" ("MigrationId", "ProductVersion")
VALUES ('20261224160127_ScaledValues', '10.0.15');

