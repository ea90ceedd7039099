using CstGrid.Storage.Connecting;
using CstGrid.Storage.Database;
using CstGrid.Storage.Results;

namespace CstGrid.Dashboard.Reading;

/// <summary>The database, open only for reading, and opened anew after it has failed or been replaced.</summary>
internal sealed class DatabaseLink(DatabaseAddress address) : IDisposable
{
    // Enough to get past a lost connection or a writer's turn. For anything longer, the page says what is wrong.
    private static readonly RetryBudget Retries = new(TimeSpan.FromSeconds(0.5));
    private static readonly TimeSpan LongestBriefRead = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan LongestScan = TimeSpan.FromMinutes(10);

    private readonly CancellationTokenSource _closing = new();
    private volatile GridDatabase? _database;

    public DatabaseAddress Address => address;

    /// <summary>Only this opens the database, so calls must not overlap.</summary>
    /// <param name="read">Also gets the grid's id.</param>
    public async Task<T> ReadBriefAsync<T>(Func<Session, string, Task<T>> read)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(_closing.Token);
        limit.CancelAfter(LongestBriefRead);
        try
        {
            var database = await OpenAsync(limit.Token);
            return await database.ReadAsync(
                async session =>
                {
                    await database.VerifyAsync(session);
                    return await read(session, database.GridId);
                },
                limit.Token
            );
        }
        catch
        {
            Close();
            throw;
        }
    }

    public async Task<T> ReadSweepAsync<T>(
        string name,
        Func<SweepSnapshot, Task<T>> read,
        CancellationToken cancellation
    )
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(_closing.Token, cancellation);
        limit.CancelAfter(LongestScan);
        var database = _database ?? throw new ServerException($"the database at {address} is away");
        return await SweepSnapshot.ReadAsync(database, name, read, limit.Token);
    }

    public void Dispose()
    {
        _closing.Cancel();
        Close();
    }

    private async Task<GridDatabase> OpenAsync(CancellationToken cancellation)
    {
        var earlier = _database;
        if (earlier is { ReadsOutdatedCopy: false })
        {
            return earlier;
        }

        var database = await GridDatabase.OpenAsync(address, DatabaseUse.ReadOnly, Retries, cancellation);
        _database = database;
        earlier?.Dispose();
        return database;
    }

    private void Close() => Interlocked.Exchange(ref _database, null)?.Dispose();
}
