using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace CstGrid.Storage.Migrations.Sqlite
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
                type: "TEXT",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<int>(
                name: "sweep_id",
                table: "workers",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "interruptions",
                table: "tasks",
                type: "INTEGER",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<string>(
                name: "revision",
                table: "parameter_sets",
                type: "TEXT",
                nullable: false,
                defaultValue: "");

            migrationBuilder.CreateTable(
                name: "lanes",
                columns: table => new
                {
                    id = table.Column<int>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    sweep_id = table.Column<int>(type: "INTEGER", nullable: false),
                    solvers = table.Column<string>(type: "TEXT", nullable: false),
                    failed_on = table.Column<string>(type: "TEXT", nullable: false)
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
                    sweep_id = table.Column<int>(type: "INTEGER", nullable: false),
                    runs = table.Column<byte[]>(type: "BLOB", nullable: false),
                    submissions = table.Column<int>(type: "INTEGER", nullable: false)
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
                    backend_pid = table.Column<int>(type: "INTEGER", nullable: false),
                    seen_at = table.Column<long>(type: "INTEGER", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_pulses", x => x.backend_pid);
                });

            migrationBuilder.CreateTable(
                name: "worker_failures",
                columns: table => new
                {
                    sweep_id = table.Column<int>(type: "INTEGER", nullable: false),
                    worker_id = table.Column<int>(type: "INTEGER", nullable: false),
                    solver = table.Column<string>(type: "TEXT", nullable: false),
                    finished_elsewhere = table.Column<long>(type: "INTEGER", nullable: false),
                    cause = table.Column<string>(type: "TEXT", nullable: false),
                    is_failing = table.Column<bool>(type: "INTEGER", nullable: false)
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
            migrationBuilder.Sql("DROP VIEW run_results; CREATE VIEW run_results AS " + LanesSql.RunResults(Value, Json));
            migrationBuilder.Sql("DROP VIEW sweep_summary; CREATE VIEW sweep_summary AS " + LanesSql.SweepSummary(Value, Json));
        }

        private static string Value(string units, string scale) =>
            $"CASE WHEN {scale} = 1 THEN {units} ELSE CAST({units} AS REAL) / {scale} END";

        private static string Json(string text) => text;
    }
}
