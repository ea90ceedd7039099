using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace CstGrid.Storage.Migrations.Sqlite
{
    /// <inheritdoc />
    internal partial class Initial : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.CreateTable(
                name: "instances",
                columns: table => new
                {
                    id = table.Column<int>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    hash = table.Column<string>(type: "TEXT", nullable: false),
                    problem = table.Column<string>(type: "TEXT", nullable: false),
                    vertices = table.Column<int>(type: "INTEGER", nullable: false),
                    edges = table.Column<int>(type: "INTEGER", nullable: false),
                    scale = table.Column<long>(type: "INTEGER", nullable: false),
                    lower_bound = table.Column<long>(type: "INTEGER", nullable: false),
                    best_known = table.Column<long>(type: "INTEGER", nullable: true),
                    optimum = table.Column<long>(type: "INTEGER", nullable: true),
                    content = table.Column<byte[]>(type: "BLOB", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_instances", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "parameter_sets",
                columns: table => new
                {
                    id = table.Column<int>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    problem = table.Column<string>(type: "TEXT", nullable: false),
                    solver = table.Column<string>(type: "TEXT", nullable: false),
                    parameters = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_parameter_sets", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "runs",
                columns: table => new
                {
                    sweep_id = table.Column<int>(type: "INTEGER", nullable: false),
                    seed = table.Column<long>(type: "INTEGER", nullable: false),
                    sweep_instance_id = table.Column<int>(type: "INTEGER", nullable: false),
                    parameter_set_id = table.Column<int>(type: "INTEGER", nullable: false),
                    worker_id = table.Column<int>(type: "INTEGER", nullable: false),
                    status = table.Column<string>(type: "TEXT", nullable: false),
                    objective = table.Column<long>(type: "INTEGER", nullable: true),
                    lower_bound = table.Column<long>(type: "INTEGER", nullable: true),
                    iterations = table.Column<long>(type: "INTEGER", nullable: true),
                    seconds = table.Column<double>(type: "REAL", nullable: true),
                    iterations_to_best = table.Column<long>(type: "INTEGER", nullable: true),
                    seconds_to_best = table.Column<double>(type: "REAL", nullable: true),
                    improvements = table.Column<byte[]>(type: "BLOB", nullable: true),
                    error = table.Column<string>(type: "TEXT", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_runs", x => new { x.sweep_id, x.seed, x.sweep_instance_id, x.parameter_set_id });
                });

            migrationBuilder.CreateTable(
                name: "sweeps",
                columns: table => new
                {
                    id = table.Column<int>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    name = table.Column<string>(type: "TEXT", nullable: false),
                    problem = table.Column<string>(type: "TEXT", nullable: false),
                    priority = table.Column<int>(type: "INTEGER", nullable: false),
                    stop_at_optimum = table.Column<bool>(type: "INTEGER", nullable: false),
                    total_runs = table.Column<long>(type: "INTEGER", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_sweeps", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "workers",
                columns: table => new
                {
                    id = table.Column<int>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    name = table.Column<string>(type: "TEXT", nullable: false),
                    host = table.Column<string>(type: "TEXT", nullable: false),
                    process_id = table.Column<int>(type: "INTEGER", nullable: false),
                    embedded = table.Column<bool>(type: "INTEGER", nullable: false),
                    cpu = table.Column<string>(type: "TEXT", nullable: false),
                    runtime = table.Column<string>(type: "TEXT", nullable: false),
                    program_version = table.Column<string>(type: "TEXT", nullable: false),
                    started_at = table.Column<DateTime>(type: "TEXT", nullable: false),
                    seen_at = table.Column<long>(type: "INTEGER", nullable: false),
                    stopped = table.Column<bool>(type: "INTEGER", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_workers", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "best_trees",
                columns: table => new
                {
                    instance_id = table.Column<int>(type: "INTEGER", nullable: false),
                    parameter_set_id = table.Column<int>(type: "INTEGER", nullable: false),
                    objective = table.Column<long>(type: "INTEGER", nullable: false),
                    seed = table.Column<long>(type: "INTEGER", nullable: false),
                    tree = table.Column<byte[]>(type: "BLOB", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_best_trees", x => new { x.instance_id, x.parameter_set_id });
                    table.ForeignKey(
                        name: "FK_best_trees_instances_instance_id",
                        column: x => x.instance_id,
                        principalTable: "instances",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "sweep_instances",
                columns: table => new
                {
                    id = table.Column<int>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    sweep_id = table.Column<int>(type: "INTEGER", nullable: false),
                    instance_id = table.Column<int>(type: "INTEGER", nullable: false),
                    position = table.Column<int>(type: "INTEGER", nullable: false),
                    name = table.Column<string>(type: "TEXT", nullable: false),
                    instance_group = table.Column<string>(type: "TEXT", nullable: false),
                    attributes = table.Column<string>(type: "TEXT", nullable: false),
                    declared_optimum = table.Column<long>(type: "INTEGER", nullable: true),
                    stop_at = table.Column<long>(type: "INTEGER", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_sweep_instances", x => x.id);
                    table.ForeignKey(
                        name: "FK_sweep_instances_instances_instance_id",
                        column: x => x.instance_id,
                        principalTable: "instances",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                    table.ForeignKey(
                        name: "FK_sweep_instances_sweeps_sweep_id",
                        column: x => x.sweep_id,
                        principalTable: "sweeps",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "sweep_revisions",
                columns: table => new
                {
                    id = table.Column<int>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    sweep_id = table.Column<int>(type: "INTEGER", nullable: false),
                    text = table.Column<string>(type: "TEXT", nullable: false),
                    program_version = table.Column<string>(type: "TEXT", nullable: false),
                    submitted_at = table.Column<DateTime>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_sweep_revisions", x => x.id);
                    table.ForeignKey(
                        name: "FK_sweep_revisions_sweeps_sweep_id",
                        column: x => x.sweep_id,
                        principalTable: "sweeps",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "tasks",
                columns: table => new
                {
                    id = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    sweep_id = table.Column<int>(type: "INTEGER", nullable: false),
                    priority = table.Column<int>(type: "INTEGER", nullable: false),
                    state = table.Column<string>(type: "TEXT", nullable: false),
                    due_at = table.Column<long>(type: "INTEGER", nullable: false),
                    worker_id = table.Column<int>(type: "INTEGER", nullable: true),
                    claim = table.Column<int>(type: "INTEGER", nullable: false),
                    crashes = table.Column<int>(type: "INTEGER", nullable: false),
                    next_run = table.Column<int>(type: "INTEGER", nullable: false),
                    end_run = table.Column<int>(type: "INTEGER", nullable: false),
                    runs = table.Column<byte[]>(type: "BLOB", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_tasks", x => x.id);
                    table.ForeignKey(
                        name: "FK_tasks_sweeps_sweep_id",
                        column: x => x.sweep_id,
                        principalTable: "sweeps",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateIndex(
                name: "IX_instances_hash",
                table: "instances",
                column: "hash",
                unique: true);

            migrationBuilder.CreateIndex(
                name: "IX_parameter_sets_problem_solver_parameters",
                table: "parameter_sets",
                columns: new[] { "problem", "solver", "parameters" },
                unique: true);

            migrationBuilder.CreateIndex(
                name: "IX_runs_failed",
                table: "runs",
                column: "sweep_id",
                filter: "status = 'failed'");

            migrationBuilder.CreateIndex(
                name: "IX_sweep_instances_instance_id",
                table: "sweep_instances",
                column: "instance_id");

            migrationBuilder.CreateIndex(
                name: "IX_sweep_instances_sweep_id",
                table: "sweep_instances",
                column: "sweep_id");

            migrationBuilder.CreateIndex(
                name: "IX_sweep_revisions_sweep_id",
                table: "sweep_revisions",
                column: "sweep_id");

            migrationBuilder.CreateIndex(
                name: "IX_sweeps_name",
                table: "sweeps",
                column: "name",
                unique: true);

            migrationBuilder.CreateIndex(
                name: "IX_tasks_state_due_at",
                table: "tasks",
                columns: new[] { "state", "due_at" });

            migrationBuilder.CreateIndex(
                name: "IX_tasks_state_priority",
                table: "tasks",
                columns: new[] { "state", "priority" });

            migrationBuilder.CreateIndex(
                name: "IX_tasks_sweep_id",
                table: "tasks",
                column: "sweep_id");

            migrationBuilder.Sql("CREATE TABLE grid (id text NOT NULL); INSERT INTO grid VALUES (lower(hex(randomblob(16))));");
            migrationBuilder.Sql(InitialViews.Create(
                value: (units, scale) => $"CASE WHEN {scale} = 1 THEN {units} ELSE CAST({units} AS REAL) / {scale} END",
                json: text => text));
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.Sql(InitialViews.Drop);
            migrationBuilder.DropTable(name: "grid");

            migrationBuilder.DropTable(
                name: "best_trees");

            migrationBuilder.DropTable(
                name: "parameter_sets");

            migrationBuilder.DropTable(
                name: "runs");

            migrationBuilder.DropTable(
                name: "sweep_instances");

            migrationBuilder.DropTable(
                name: "sweep_revisions");

            migrationBuilder.DropTable(
                name: "tasks");

            migrationBuilder.DropTable(
                name: "workers");

            migrationBuilder.DropTable(
                name: "instances");

            migrationBuilder.DropTable(
                name: "sweeps");
        }
    }
}
