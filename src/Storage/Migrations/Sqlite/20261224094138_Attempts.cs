using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace CstGrid.Storage.Migrations.Sqlite
{
    /// <inheritdoc />
    internal partial class Attempts : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<int>(
                name: "kind",
                table: "tasks",
                type: "INTEGER",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<bool>(
                name: "awaits_attempt",
                table: "sweep_instances",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<long>(
                name: "stop_at",
                table: "runs",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "withdrawn_bound",
                table: "instances",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "prove",
                table: "sweeps",
                type: "TEXT",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "attempts",
                columns: table => new
                {
                    instance_id = table.Column<int>(type: "INTEGER", nullable: false),
                    parameter_set_id = table.Column<int>(type: "INTEGER", nullable: false),
                    worker_id = table.Column<int>(type: "INTEGER", nullable: false),
                    objective = table.Column<long>(type: "INTEGER", nullable: true),
                    lower_bound = table.Column<long>(type: "INTEGER", nullable: true),
                    seconds = table.Column<double>(type: "REAL", nullable: true),
                    error = table.Column<string>(type: "TEXT", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_attempts", x => new { x.instance_id, x.parameter_set_id });
                    table.ForeignKey(
                        name: "FK_attempts_instances_instance_id",
                        column: x => x.instance_id,
                        principalTable: "instances",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.Sql(AttemptsSql.RecordStopValues(json: text => text));
            migrationBuilder.Sql("DROP VIEW run_results; CREATE VIEW run_results AS " + AttemptsSql.RunResults(
                value: (units, scale) => $"CASE WHEN {scale} = 1 THEN {units} ELSE CAST({units} AS REAL) / {scale} END",
                json: text => text));
        }
    }
}
