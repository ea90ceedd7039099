using CstGrid.Storage.Connecting;

namespace CstGrid.Storage.Database;

/// <summary>The SQL of all migrations for one kind of database, as <c>scripts/migration-sql</c> wrote it.</summary>
/// <remarks>Having EF Core write it at run time would take longer than most commands do.</remarks>
internal sealed class MigrationScript
{
    // Each migration ends with this statement, which records its id.
    private const string Record = "INSERT INTO \"__EFMigrationsHistory\"";

    private static readonly Lazy<MigrationScript> Postgres = new(() => new MigrationScript("Postgres.sql"));
    private static readonly Lazy<MigrationScript> Sqlite = new(() => new MigrationScript("Sqlite.sql"));

    private readonly string _text;
    private readonly List<string> _ids = [];
    private readonly List<int> _ends = [];

    private MigrationScript(string resource)
    {
        using var reader = new StreamReader(typeof(MigrationScript).Assembly.GetManifestResourceStream(resource)!);
        _text = reader.ReadToEnd();

        var start = _text.IndexOf(Record, StringComparison.Ordinal);
        while (start >= 0)
        {
            var end = _text.IndexOf(';', start) + 1;
            _ids.Add(_text[start..end].Split('\'')[1]);
            _ends.Add(end);
            start = _text.IndexOf(Record, end, StringComparison.Ordinal);
        }
    }

    /// <summary>The migrations, oldest first.</summary>
    public IReadOnlyList<string> Ids => _ids;

    public static MigrationScript For(DatabaseAddress address) =>
        address is PostgresAddress ? Postgres.Value : Sqlite.Value;

    /// <summary>The statements of the migrations that follow the given one.</summary>
    /// <param name="id">Null for an empty database.</param>
    public string After(string? id) => id is null ? _text : _text[_ends[_ids.IndexOf(id)]..];
}
