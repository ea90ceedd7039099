using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace CstGrid.Storage.Migrations.Sqlite
{
    /// <inheritdoc />
    internal partial class ScaledValues : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            // SQLite multiplies in binary, where 0.35 × 90 is just below 31.5. Its first 15 digits are the decimal product.
            const string WorkedOut = """
                json_patch(p.parameters, (
                    SELECT json_group_object(key, CASE WHEN is_rounded THEN CAST(round(product) AS INTEGER) ELSE product END)
                    FROM (
                        SELECT e.key, json_extract(e.value, '$.rounded') AS is_rounded,
                               CAST(printf('%.15g', COALESCE(json_extract(e.value, '$.per_vertex') * t.vertices,
                                                             json_extract(e.value, '$.per_edge') * t.edges)) AS NUMERIC) AS product
                        FROM json_each(p.parameters) e WHERE e.type = 'object'
                    )))
                """;
            var query = ScaledValuesSql.RunResults(ImportsSql.RunResults(Value, Json), Json("p.parameters"), WorkedOut);
            migrationBuilder.Sql("DROP VIEW run_results; CREATE VIEW run_results AS " + query);
        }

        private static string Value(string units, string scale) =>
            $"CASE WHEN {scale} = 1 THEN {units} ELSE CAST({units} AS REAL) / {scale} END";

        private static string Json(string text) => text;
    }
}
