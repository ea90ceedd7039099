using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace CstGrid.Storage.Migrations.Postgres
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
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<bool>(
                name: "awaits_attempt",
                table: "sweep_instances",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<long>(
                name: "stop_at",
                table: "runs",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "withdrawn_bound",
                table: "instances",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "prove",
                table: "sweeps",
                type: "text",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "attempts",
                columns: table => new
                {
                    instance_id = table.Column<int>(type: "integer", nullable: false),
                    parameter_set_id = table.Column<int>(type: "integer", nullable: false),
                    worker_id = table.Column<int>(type: "integer", nullable: false),
                    objective = table.Column<long>(type: "bigint", nullable: true),
                    lower_bound = table.Column<long>(type: "bigint", nullable: true),
                    seconds = table.Column<double>(type: "double precision", nullable: true),
                    error = table.Column<string>(type: "text", nullable: true)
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

            migrationBuilder.Sql(AttemptsSql.RecordStopValues(json: text => $"{text}::jsonb"));

            // Replacing the view keeps its grants, and the views that users have built on it.
            migrationBuilder.Sql("CREATE OR REPLACE VIEW run_results AS " + AttemptsSql.RunResults(
                value: (units, scale) => $"{units}::double precision / {scale}",
                json: text => $"{text}::jsonb"));
        }
    }
}
