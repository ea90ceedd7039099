using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;
using CstGrid.Storage.Tasks;
using Npgsql;

namespace CstGrid.Storage.Transfer.Rows;

/// <summary>Finds and inserts runs by the million, in each database's quickest way.</summary>
internal abstract class RunStore
{
    public const string Columns = ResultWriter.RunColumns;

    public static RunStore Of(Session session) =>
        session.Connection is NpgsqlConnection connection
            ? new PostgresRunStore(session, connection)
            : new SqliteRunStore(session);

    /// <returns>Those that are stored.</returns>
    public abstract Task<Dictionary<RunKey, RunRow>> FindAsync(int sweepId, IReadOnlyList<RunKey> keys);

    /// <param name="runs">None of them may be stored.</param>
    public abstract void Insert(IReadOnlyList<RunRow> runs);
}
