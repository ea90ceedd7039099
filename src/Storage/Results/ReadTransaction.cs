using System.Data;
using System.Data.Common;
using CstGrid.Storage.Connecting;

namespace CstGrid.Storage.Results;

/// <summary>A transaction that sees one moment and is always rolled back.</summary>
/// <remarks>The providers' own would take SQLite's write lock.</remarks>
internal sealed class ReadTransaction : IDisposable
{
    private readonly DbCommand _command;

    /// <param name="command">Any command on the open connection; it is disposed with the transaction.</param>
    public ReadTransaction(DbCommand command, DatabaseAddress address)
    {
        _command = command;
        _command.CommandText =
            address is PostgresAddress
                ? "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL jit = off"
                : "BEGIN DEFERRED";
        _command.ExecuteNonQuery();
    }

    public void Dispose()
    {
        using var command = _command;
        if (command.Connection?.State == ConnectionState.Open)
        {
            command.CommandText = "ROLLBACK";
            command.ExecuteNonQuery();
        }
    }
}
