using CstGrid.Core;

namespace CstGrid.Storage.Connecting;

/// <summary>A SQLite file, which need not exist yet.</summary>
/// <param name="journal">The value of <see cref="JournalVariable"/>.</param>
public sealed class SqliteAddress(string path, string? journal = null) : DatabaseAddress
{
    public const string JournalVariable = "CSTGRID_SQLITE_JOURNAL";

    public string FullPath { get; } = Path.GetFullPath(path);

    /// <summary>Whether the user wants a write-ahead log; null to go by the file system.</summary>
    internal bool? WantsLog { get; } =
        journal?.ToLowerInvariant() switch
        {
            null or "" => null,
            "wal" => true,
            "delete" => false,
            _ => throw new InputException($"{JournalVariable} must be wal or delete"),
        };

    /// <summary>Null to ask the system.</summary>
    internal Mount? Mount { get; init; }

    public override string ToString() => FullPath;
}
