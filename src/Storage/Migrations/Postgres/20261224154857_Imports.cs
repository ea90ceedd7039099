using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace CstGrid.Storage.Migrations.Postgres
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
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "imported_bound_is_tight",
                table: "sweep_instances",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            // Replacing a view keeps its grants, and the views that users have built on it.
            migrationBuilder.Sql("CREATE OR REPLACE VIEW instance_targets AS " + ImportsSql.InstanceTargets);
            migrationBuilder.Sql("CREATE OR REPLACE VIEW run_results AS " + ImportsSql.RunResults(Value, Json));
        }

        private static string Value(string units, string scale) => $"{units}::double precision / {scale}";

        private static string Json(string text) => $"{text}::jsonb";
    }
}
