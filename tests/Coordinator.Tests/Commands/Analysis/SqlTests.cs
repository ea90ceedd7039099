using System.Text.RegularExpressions;
using CstGrid.Core;

namespace CstGrid.Coordinator.Tests.Commands.Analysis;

[Collection(nameof(StoredSweeps))]
public sealed partial class SqlTests(StoredSweeps sweeps)
{
    private const string Census = "SELECT count(*) AS runs, sum(seed) AS seeds FROM runs";

    private static readonly string[] Writes =
    [
        "DELETE FROM runs",
        "DROP VIEW sweep_summary",
        "CREATE TEMP TABLE scratch AS SELECT 1",
        "UPDATE runs SET seed = seed + 1000 RETURNING seed",
        "WITH gone AS (DELETE FROM runs RETURNING seed) SELECT * FROM gone",
        "SELECT * INTO copied FROM runs",
        "SELECT 1; DELETE FROM runs",
        "SELECT 1; COMMIT; DELETE FROM runs",
        "SELECT 1; SELECT 2",
        "COMMIT",
        "SET TRANSACTION READ WRITE",
        "SELECT set_config('transaction_read_only', 'off', true)",
        "DO $$ BEGIN COMMIT; DELETE FROM runs; END $$",
        "COPY runs TO '{file}'",
        "SELECT lo_export(lo_from_bytea(0, 'x'), '{file}')",
        "PRAGMA query_only = OFF",
        "PRAGMA journal_mode = DELETE",
        "ATTACH '{file}' AS other",
        "VACUUM INTO '{file}'",
        "-- nothing",
        "SELECT nonsense FROM runs",
    ];

    [Theory]
    [InlineData("sqlite")]
    public async Task Anything_but_one_query_is_refused_and_changes_nothing(string kind)
    {
        var file = sweeps.Workspace.PathOf("written.db");
        var before = await sweeps[kind].TextAsync("sql", Census);

        await Assert.AllAsync(Writes, async sql =>
        {
            var refusal = await Assert.ThrowsAsync<InputException>(() =>
                sweeps[kind].TextAsync("sql", " " + sql.Replace("{file}", file))
            );
            Assert.Contains("read-only", refusal.Message);
        });

        Assert.Equal(before, await sweeps[kind].TextAsync("sql", Census));
        Assert.False(File.Exists(file));
    }

    [Fact]
    [Trait("Category", "Servers")]
    public Task Anything_but_one_query_is_refused_and_changes_nothing_on_PostgreSQL() =>
        Anything_but_one_query_is_refused_and_changes_nothing("postgres");

    [Theory]
    [InlineData("sqlite")]
    public async Task Values_keep_their_types_and_words_in_strings_or_comments_do_no_harm(string kind)
    {
        const string Query =
            "SELECT 'a; DROP TABLE runs' AS a, 2 AS a, 2.5 AS b, NULL AS c, '{x' AS parameters, "
            + "'@p {0}' AS d; -- DELETE";

        Assert.Equal(
            """{"a":"a; DROP TABLE runs","a_2":2,"b":2.5,"c":null,"parameters":"{x","d":"@p {0}"}""",
            Assert.Single(await sweeps[kind].RowsAsync("sql", Query)).GetRawText()
        );
    }

    [Fact]
    [Trait("Category", "Servers")]
    public Task Values_keep_their_types_and_words_in_strings_or_comments_do_no_harm_on_PostgreSQL() =>
        Values_keep_their_types_and_words_in_strings_or_comments_do_no_harm("postgres");

    [Fact]
    [Trait("Category", "Servers")]
    public async Task Queries_in_the_manual_give_the_same_rows_on_both_databases()
    {
        var page = await File.ReadAllTextAsync(Path.Combine(Repository.Root, "docs", "sql.md"));
        var queries = SqlBlock()
            .Matches(page)
            .Select(block => block.Groups[1].Value.Replace("'tenure-study'", "'real'"))
            .ToArray();

        Assert.Equal(5, queries.Length);
        await Assert.AllAsync(queries, async query =>
        {
            var fromSqlite = await sweeps.Sqlite.RowsAsync("sql", query);
            var fromPostgres = await sweeps.Postgres.RowsAsync("sql", query);
            Assert.NotEmpty(fromSqlite);
            Assert.Equal(fromSqlite.Select(Repeatable), fromPostgres.Select(Repeatable));
        });

        static string Repeatable(System.Text.Json.JsonElement row) =>
            string.Join(
                ", ",
                row.EnumerateObject()
                    .Where(cell => !cell.Name.Contains("seconds"))
                    .Select(cell =>
                        $"{cell.Name}={(row.Number(cell.Name) is { } number ? $"{number:G10}" : cell.Value)}"
                    )
            );
    }

    [GeneratedRegex("```sql\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex SqlBlock();
}
