using CstGrid.Support;

namespace CstGrid.Storage.Tests;

/// <summary>Tests of what both databases must do alike. Each set of them has a subclass for each database.</summary>
/// <param name="database">Null for SQLite.</param>
public abstract class StorageTest(string database) : IDisposable
{
    protected GridLab Lab { get; } = new(database);

    public void Dispose()
    {
        Lab.Dispose();
        GC.SuppressFinalize(this);
    }
}
