using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

#nullable disable

namespace CstGrid.Storage.Migrations.Postgres
{
    /// <inheritdoc />
    internal partial class Lanes : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_tasks_state_priority",
                table: "tasks");

            migrationBuilder.DropIndex(
                name: "IX_parameter_sets_problem_solver_parameters",
                table: "parameter_sets");

            // A task's priority is its sweep's. Reusing the column spares SQLite a rebuild of the table.
            migrationBuilder.RenameColumn(
                name: "priority",
                table: "tasks",
                newName: "lane_id");

            migrationBuilder.AddColumn<string>(
                name: "solvers",
                table: "workers",
                type: "text",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<int>(
                name: "sweep_id",
                table: "workers",
                type: "integer",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "interruptions",
                table: "tasks",
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<string>(
                name: "revision",
                table: "parameter_sets",
                type: "text",
                nullable: false,
                defaultValue: "");

            migrationBuilder.CreateTable(
                name: "lanes",
                columns: table => new
                {
                    id = table.Column<int>(type: "integer", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    sweep_id = table.Column<int>(type: "integer", nullable: false),
                    solvers = table.Column<string>(type: "text", nullable: false),
                    failed_on = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_lanes", x => x.id);
                    table.ForeignKey(
                        name: "FK_lanes_sweeps_sweep_id",
                        column: x => x.sweep_id,
                        principalTable: "sweeps",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "plans",
                columns: table => new
                {
                    sweep_id = table.Column<int>(type: "integer", nullable: false),
                    runs = table.Column<byte[]>(type: "bytea", nullable: false),
                    submissions = table.Column<int>(type: "integer", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_plans", x => x.sweep_id);
                    table.ForeignKey(
                        name: "FK_plans_sweeps_sweep_id",
                        column: x => x.sweep_id,
                        principalTable: "sweeps",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "pulses",
                columns: table => new
                {
                    backend_pid = table.Column<int>(type: "integer", nullable: false),
                    seen_at = table.Column<long>(type: "bigint", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_pulses", x => x.backend_pid);
                });

            migrationBuilder.CreateTable(
                name: "worker_failures",
                columns: table => new
                {
                    sweep_id = table.Column<int>(type: "integer", nullable: false),
                    worker_id = table.Column<int>(type: "integer", nullable: false),
                    solver = table.Column<string>(type: "text", nullable: false),
                    finished_elsewhere = table.Column<long>(type: "bigint", nullable: false),
                    cause = table.Column<string>(type: "text", nullable: false),
                    is_failing = table.Column<bool>(type: "boolean", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_worker_failures", x => new { x.sweep_id, x.worker_id, x.solver });
                    table.ForeignKey(
                        name: "FK_worker_failures_sweeps_sweep_id",
                        column: x => x.sweep_id,
                        principalTable: "sweeps",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateIndex(
                name: "IX_tasks_lane_id_state_id",
                table: "tasks",
                columns: new[] { "lane_id", "state", "id" });

            migrationBuilder.CreateIndex(
                name: "IX_parameter_sets_problem_solver_revision_parameters",
                table: "parameter_sets",
                columns: new[] { "problem", "solver", "revision", "parameters" },
                unique: true);

            migrationBuilder.CreateIndex(
                name: "IX_lanes_sweep_id",
                table: "lanes",
                column: "sweep_id");

            migrationBuilder.Sql(LanesSql.PlaceTasks);

            // Replacing a view keeps its grants, and the views that users have built on it.
            migrationBuilder.Sql("CREATE OR REPLACE VIEW run_results AS " + LanesSql.RunResults(Value, Json));
            migrationBuilder.Sql("CREATE OR REPLACE VIEW sweep_summary AS " + LanesSql.SweepSummary(Value, Json));
        }

        private static string Value(string units, string scale) => $"{units}::double precision / {scale}";

        private static string Json(string text) => $"{text}::jsonb";
    }
}
