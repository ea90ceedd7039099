using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace CstGrid.Storage.Migrations.Sqlite
{
    /// <inheritdoc />
    internal partial class Imports : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<long>(
                name: "imported_bound",
                table: "sweep_instances",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "imported_bound_is_tight",
                table: "sweep_instances",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.Sql("DROP VIEW instance_targets; CREATE VIEW instance_targets AS " + ImportsSql.InstanceTargets);
            migrationBuilder.Sql("DROP VIEW run_results; CREATE VIEW run_results AS " + ImportsSql.RunResults(Value, Json));
        }

        private static string Value(string units, string scale) =>
            $"CASE WHEN {scale} = 1 THEN {units} ELSE CAST({units} AS REAL) / {scale} END";

        private static string Json(string text) => text;
    }
}
