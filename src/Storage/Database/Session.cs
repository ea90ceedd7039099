using System.Data.Common;
using System.Globalization;
using System.Runtime.CompilerServices;
using CstGrid.Storage.Model;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;

namespace CstGrid.Storage.Database;

/// <summary>
/// An open connection that runs SQL written for both databases. Interpolated values always travel as parameters.
/// The SQL may use <c>now_ms()</c> and <c>skip_locked()</c>; see <see cref="IDialect"/>.
/// </summary>
public sealed class Session(GridContext context, IDialect dialect, CancellationToken cancellation)
{
    public GridContext Context => context;

    public CancellationToken Cancellation => cancellation;

    /// <returns>The number of rows changed.</returns>
    public Task<int> ExecuteAsync(FormattableString sql) =>
        context.Database.ExecuteSqlAsync(
            FormattableStringFactory.Create(InDialect(sql.Format), sql.GetArguments()),
            cancellation
        );

    public async Task ForEachAsync(FormattableString sql, Action<DbDataReader> onRow)
    {
        var names = sql.GetArguments().Select((_, index) => $"@p{index}").ToArray();
        await using var command = Command(
            string.Format(CultureInfo.InvariantCulture, InDialect(sql.Format), args: names)
        );
        command.Parameters.AddRange(
            names.Select((name, index) => dialect.Parameter(name, sql.GetArgument(index))).ToArray()
        );
        await using var reader = await command.ExecuteReaderAsync(cancellation);
        while (await reader.ReadAsync(cancellation))
        {
            onRow(reader);
        }
    }

    public async Task<List<T>> ListAsync<T>(FormattableString sql, Func<DbDataReader, T> read)
    {
        List<T> rows = [];
        await ForEachAsync(sql, row => rows.Add(read(row)));
        return rows;
    }

    /// <summary>The first value of the first row; 0 when there is none.</summary>
    public async Task<long> NumberAsync(FormattableString sql) =>
        (await ListAsync(sql, row => row.NullableInt64(0) ?? 0)).FirstOrDefault();

    /// <inheritdoc cref="IDialect.ExecuteBatchAsync"/>
    public Task ExecuteBatchAsync(string statement, params IReadOnlyList<BatchColumn> columns) =>
        columns[0].Values.Length == 0
            ? Task.CompletedTask
            : dialect.ExecuteBatchAsync(this, InDialect(statement), columns);

    /// <inheritdoc cref="IDialect.LockAsync"/>
    public Task LockAsync(LockKey key, bool isShared = false) => dialect.LockAsync(this, key, isShared);

    /// <summary>A command that runs the text exactly as given.</summary>
    public DbCommand Command(string text)
    {
        var command = context.Database.GetDbConnection().CreateCommand();
        command.Transaction = context.Database.CurrentTransaction?.GetDbTransaction();
        command.CommandText = text;
        return command;
    }

    private string InDialect(string sql) =>
        sql.Replace("now_ms()", dialect.NowMilliseconds, StringComparison.Ordinal)
            .Replace("skip_locked()", dialect.SkipLocked, StringComparison.Ordinal);
}

internal static class DataReaderExtensions
{
    public static long? NullableInt64(this DbDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetInt64(column);

    public static string? NullableString(this DbDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetString(column);

    public static byte[] Bytes(this DbDataReader row, int column) => (byte[])row.GetValue(column);
}
