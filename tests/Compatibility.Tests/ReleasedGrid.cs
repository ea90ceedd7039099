using System.IO.Compression;
using CstGrid.Support;

namespace CstGrid.Compatibility.Tests;

/// <summary>A copy of a database that a release wrote, beside the sweep files that it was written from.</summary>
public sealed class ReleasedGrid : IDisposable
{
    private static readonly string Home = Path.Combine(Repository.Root, "tests", "Compatibility.Tests");

    private readonly string _fixtures;

    private ReleasedGrid(GridLab lab, string release, string kind)
    {
        Lab = lab;
        _fixtures = Path.Combine(Home, "Fixtures", release, kind);
        foreach (var path in Directory.GetFiles(Path.Combine(Home, "Sweeps")))
        {
            File.Copy(path, lab.Files.PathOf(Path.GetFileName(path)));
        }
    }

    public static TheoryData<string> Releases { get; } =
    [.. Directory.GetDirectories(Path.Combine(Home, "Fixtures")).Select(Path.GetFileName)];

    public GridLab Lab { get; }

    public static ReleasedGrid OnSqlite(string release)
    {
        var grid = new ReleasedGrid(new GridLab(), release, "sqlite");
        using var saved = grid.OpenSaved();
        using var copy = File.Create(grid.Lab.Files.PathOf("cstgrid.db"));
        saved.CopyTo(copy);
        return grid;
    }

    public static ReleasedGrid OnPostgres(string release, string database, string broker = null)
    {
        var grid = new ReleasedGrid(new GridLab(database, broker), release, "postgres");
        using var dump = new StreamReader(grid.OpenSaved());
        using var source = LocalServices.Connect(database);
        using var restore = source.CreateCommand(dump.ReadToEnd());
        restore.ExecuteNonQuery();
        return grid;
    }

    /// <summary>What the release printed, as write-fixtures recorded it.</summary>
    public string Printed(string name) => File.ReadAllText(Path.Combine(_fixtures, name));

    public void Dispose() => Lab.Dispose();

    private GZipStream OpenSaved() =>
        new(File.OpenRead(Path.Combine(_fixtures, "database.gz")), CompressionMode.Decompress);
}
