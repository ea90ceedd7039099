using System.Data.Common;
using System.Globalization;

namespace CstGrid.Storage.Database;

/// <summary>An open connection that runs SQL written for both databases.</summary>
/// <remarks>
/// Interpolated values always travel as parameters.
/// The SQL may use <c>now_ms()</c>, <c>skip_locked()</c> and <c>sweep_is_open(ID)</c>; see <see cref="IDialect"/>.
/// </remarks>
public sealed class Session
{
    private readonly IDialect _dialect;
    private DbTransaction? _transaction;

    internal Session(DbConnection connection, IDialect dialect, CancellationToken cancellation)
    {
        Connection = connection;
        _dialect = dialect;
        Cancellation = cancellation;
    }

    internal DbConnection Connection { get; }

    internal CancellationToken Cancellation { get; }

    public async Task<List<T>> ListAsync<T>(FormattableString sql, Func<DbDataReader, T> read)
    {
        List<T> rows = [];
        await ForEachAsync(sql, row => rows.Add(read(row)));
        return rows;
    }

    /// <summary>The first value of the first row; 0 when there is none.</summary>
    public async Task<long> NumberAsync(FormattableString sql)
    {
        var numbers = await ListAsync(sql, row => row.NullableInt64(0) ?? 0);
        return numbers.FirstOrDefault();
    }

    /// <summary>For a query that has exactly one row.</summary>
    internal async Task<T> SingleAsync<T>(FormattableString sql, Func<DbDataReader, T> read)
    {
        var rows = await ListAsync(sql, read);
        return rows.Single();
    }

    internal async Task ForEachAsync(FormattableString sql, Action<DbDataReader> onRow)
    {
        var preamble = _transaction is null && IsQuery(sql.Format) ? _dialect.QueryPreamble : null;
        await using var command = Bind(sql);
        if (preamble is not null)
        {
            command.CommandText = $"{preamble}; {command.CommandText}";
        }

        await using var reader = await command.ExecuteReaderAsync(Cancellation);
        if (preamble is not null)
        {
            await reader.NextResultAsync(Cancellation);
        }

        while (await reader.ReadAsync(Cancellation))
        {
            onRow(reader);
        }
    }

    /// <returns>The number of rows changed.</returns>
    internal async Task<int> ExecuteAsync(FormattableString sql)
    {
        await using var command = Bind(sql);
        return await command.ExecuteNonQueryAsync(Cancellation);
    }

    /// <inheritdoc cref="IDialect.ExecuteBatchAsync"/>
    internal Task ExecuteBatchAsync(string statement, params IReadOnlyList<BatchColumn> columns)
    {
        var hasRows = columns[0].Values.Length > 0;
        return hasRows ? _dialect.ExecuteBatchAsync(this, InDialect(statement), columns) : Task.CompletedTask;
    }

    /// <inheritdoc cref="IDialect.InsertNewAsync"/>
    internal Task InsertNewAsync(string table, params IReadOnlyList<BatchColumn> columns)
    {
        var hasRows = columns[0].Values.Length > 0;
        return hasRows ? _dialect.InsertNewAsync(this, table, columns) : Task.CompletedTask;
    }

    /// <inheritdoc cref="IDialect.LockAsync"/>
    internal Task LockAsync(LockKey key, bool isShared = false) => _dialect.LockAsync(this, key, isShared);

    /// <inheritdoc cref="IDialect.TryLockAsync"/>
    internal Task<bool> TryLockAsync(LockKey key) => _dialect.TryLockAsync(this, key);

    internal async Task<T> InTransactionAsync<T>(Func<Session, Task<T>> work)
    {
        await using var transaction = await Connection.BeginTransactionAsync(Cancellation);
        _transaction = transaction;
        try
        {
            var result = await work(this);
            await transaction.CommitAsync(Cancellation);
            return result;
        }
        finally
        {
            _transaction = null;
        }
    }

    /// <summary>A command that runs the text exactly as given.</summary>
    internal DbCommand Command(string text)
    {
        var command = Connection.CreateCommand();
        command.Transaction = _transaction;
        command.CommandText = text;
        return command;
    }

    private DbCommand Bind(FormattableString sql)
    {
        var names = sql.GetArguments().Select((_, index) => $"@p{index}").ToArray();
        var command = Command(string.Format(CultureInfo.InvariantCulture, InDialect(sql.Format), args: names));
        for (var index = 0; index < names.Length; index++)
        {
            command.Parameters.Add(_dialect.Parameter(names[index], sql.GetArgument(index)));
        }

        return command;
    }

    private static bool IsQuery(string sql) =>
        sql.StartsWith("SELECT", StringComparison.Ordinal) || sql.StartsWith("WITH", StringComparison.Ordinal);

    private string InDialect(string sql) =>
        sql.Replace("now_ms()", _dialect.NowMilliseconds, StringComparison.Ordinal)
            .Replace("skip_locked()", _dialect.SkipLocked, StringComparison.Ordinal)
            .Replace("sweep_is_open(", _dialect.SweepIsOpen, StringComparison.Ordinal);
}
