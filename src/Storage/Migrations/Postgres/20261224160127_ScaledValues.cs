using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace CstGrid.Storage.Migrations.Postgres
{
    /// <inheritdoc />
    internal partial class ScaledValues : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            const string WorkedOut = """
                p.parameters::jsonb || (
                    SELECT COALESCE(jsonb_object_agg(key, CASE WHEN is_rounded THEN round(product) ELSE trim_scale(product) END), '{}')
                    FROM (
                        SELECT e.key, e.value -> 'rounded' IS NOT NULL AS is_rounded,
                               COALESCE((e.value ->> 'per_vertex')::numeric * t.vertices, (e.value ->> 'per_edge')::numeric * t.edges) AS product
                        FROM jsonb_each(p.parameters::jsonb) e WHERE jsonb_typeof(e.value) = 'object'
                    ) scaled)
                """;
            var query = ScaledValuesSql.RunResults(ImportsSql.RunResults(Value, Json), Json("p.parameters"), WorkedOut);
            migrationBuilder.Sql("CREATE OR REPLACE VIEW run_results AS " + query);
        }

        private static string Value(string units, string scale) => $"{units}::double precision / {scale}";

        private static string Json(string text) => $"{text}::jsonb";
    }
}
