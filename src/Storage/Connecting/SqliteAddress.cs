namespace CstGrid.Storage.Connecting;

/// <summary>A SQLite file, which need not exist yet.</summary>
public sealed class SqliteAddress(string path) : DatabaseAddress
{
    public string FullPath { get; } = Path.GetFullPath(path);

    public override string ToString() => FullPath;
}
