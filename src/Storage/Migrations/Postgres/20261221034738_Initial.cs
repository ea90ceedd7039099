using System;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

#nullable disable

namespace CstGrid.Storage.Migrations.Postgres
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
                    id = table.Column<int>(type: "integer", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    hash = table.Column<string>(type: "text", nullable: false),
                    problem = table.Column<string>(type: "text", nullable: false),
                    vertices = table.Column<int>(type: "integer", nullable: false),
                    edges = table.Column<int>(type: "integer", nullable: false),
                    scale = table.Column<long>(type: "bigint", nullable: false),
                    lower_bound = table.Column<long>(type: "bigint", nullable: false),
                    best_known = table.Column<long>(type: "bigint", nullable: true),
                    optimum = table.Column<long>(type: "bigint", nullable: true),
                    content = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_instances", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "parameter_sets",
                columns: table => new
                {
                    id = table.Column<int>(type: "integer", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    problem = table.Column<string>(type: "text", nullable: false),
                    solver = table.Column<string>(type: "text", nullable: false),
                    parameters = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_parameter_sets", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "runs",
                columns: table => new
                {
                    sweep_id = table.Column<int>(type: "integer", nullable: false),
                    seed = table.Column<long>(type: "bigint", nullable: false),
                    sweep_instance_id = table.Column<int>(type: "integer", nullable: false),
                    parameter_set_id = table.Column<int>(type: "integer", nullable: false),
                    worker_id = table.Column<int>(type: "integer", nullable: false),
                    status = table.Column<string>(type: "text", nullable: false),
                    objective = table.Column<long>(type: "bigint", nullable: true),
                    lower_bound = table.Column<long>(type: "bigint", nullable: true),
                    iterations = table.Column<long>(type: "bigint", nullable: true),
                    seconds = table.Column<double>(type: "double precision", nullable: true),
                    iterations_to_best = table.Column<long>(type: "bigint", nullable: true),
                    seconds_to_best = table.Column<double>(type: "double precision", nullable: true),
                    improvements = table.Column<byte[]>(type: "bytea", nullable: true),
                    error = table.Column<string>(type: "text", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_runs", x => new { x.sweep_id, x.seed, x.sweep_instance_id, x.parameter_set_id });
                });

            migrationBuilder.CreateTable(
                name: "sweeps",
                columns: table => new
                {
                    id = table.Column<int>(type: "integer", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    name = table.Column<string>(type: "text", nullable: false),
                    problem = table.Column<string>(type: "text", nullable: false),
                    priority = table.Column<int>(type: "integer", nullable: false),
                    stop_at_optimum = table.Column<bool>(type: "boolean", nullable: false),
                    total_runs = table.Column<long>(type: "bigint", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_sweeps", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "workers",
                columns: table => new
                {
                    id = table.Column<int>(type: "integer", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    name = table.Column<string>(type: "text", nullable: false),
                    host = table.Column<string>(type: "text", nullable: false),
                    process_id = table.Column<int>(type: "integer", nullable: false),
                    embedded = table.Column<bool>(type: "boolean", nullable: false),
                    cpu = table.Column<string>(type: "text", nullable: false),
                    runtime = table.Column<string>(type: "text", nullable: false),
                    program_version = table.Column<string>(type: "text", nullable: false),
                    started_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: false),
                    seen_at = table.Column<long>(type: "bigint", nullable: false),
                    stopped = table.Column<bool>(type: "boolean", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_workers", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "best_trees",
                columns: table => new
                {
                    instance_id = table.Column<int>(type: "integer", nullable: false),
                    parameter_set_id = table.Column<int>(type: "integer", nullable: false),
                    objective = table.Column<long>(type: "bigint", nullable: false),
                    seed = table.Column<long>(type: "bigint", nullable: false),
                    tree = table.Column<byte[]>(type: "bytea", nullable: false)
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
                    id = table.Column<int>(type: "integer", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    sweep_id = table.Column<int>(type: "integer", nullable: false),
                    instance_id = table.Column<int>(type: "integer", nullable: false),
                    position = table.Column<int>(type: "integer", nullable: false),
                    name = table.Column<string>(type: "text", nullable: false),
                    instance_group = table.Column<string>(type: "text", nullable: false),
                    attributes = table.Column<string>(type: "text", nullable: false),
                    declared_optimum = table.Column<long>(type: "bigint", nullable: true),
                    stop_at = table.Column<long>(type: "bigint", nullable: true)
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
                    id = table.Column<int>(type: "integer", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    sweep_id = table.Column<int>(type: "integer", nullable: false),
                    text = table.Column<string>(type: "text", nullable: false),
                    program_version = table.Column<string>(type: "text", nullable: false),
                    submitted_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: false)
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
                    id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    sweep_id = table.Column<int>(type: "integer", nullable: false),
                    priority = table.Column<int>(type: "integer", nullable: false),
                    state = table.Column<string>(type: "text", nullable: false),
                    due_at = table.Column<long>(type: "bigint", nullable: false),
                    worker_id = table.Column<int>(type: "integer", nullable: true),
                    claim = table.Column<int>(type: "integer", nullable: false),
                    crashes = table.Column<int>(type: "integer", nullable: false),
                    next_run = table.Column<int>(type: "integer", nullable: false),
                    end_run = table.Column<int>(type: "integer", nullable: false),
                    runs = table.Column<byte[]>(type: "bytea", nullable: false)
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

            migrationBuilder.Sql("CREATE TABLE grid (id text NOT NULL); INSERT INTO grid VALUES (replace(gen_random_uuid()::text, '-', ''));");
            migrationBuilder.Sql(InitialViews.Create(
                value: (units, scale) => $"{units}::double precision / {scale}",
                json: text => $"{text}::jsonb"));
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
