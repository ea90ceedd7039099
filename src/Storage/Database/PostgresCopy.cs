using System.Buffers;
using System.Buffers.Binary;
using System.Text;
using Npgsql;

namespace CstGrid.Storage.Database;

/// <summary>Inserts rows by a binary COPY, which the server logs a page at a time.</summary>
/// <remarks>It writes the format itself, since Npgsql's importer binds a parameter for every cell.</remarks>
internal sealed class PostgresCopy
{
    private const int BytesPerWrite = 32 * 1024;
    private const short EndOfRows = -1;
    private const int NullLength = -1;

    // The signature, no flags, and no extension.
    private static readonly byte[] Header = [.. "PGCOPY\n"u8, 0xFF, .. "\r\n\0"u8, 0, 0, 0, 0, 0, 0, 0, 0];

    private readonly ArrayBufferWriter<byte> _unsent = new(2 * BytesPerWrite);

    /// <summary>It needs a transaction, since the rows that were sent before a failure may be inserted.</summary>
    /// <param name="columns">Each must have exactly the type of the table's column. Text is sent as UTF-8.</param>
    public static async Task InsertAsync(Session session, string table, IReadOnlyList<BatchColumn> columns)
    {
        var connection = (NpgsqlConnection)session.Connection;
        var sql = $"COPY {table} ({BatchColumn.NamesOf(columns)}) FROM STDIN (FORMAT BINARY)";

        // Closing the stream ends the statement, and throws if the server has refused a row.
        await using var stream = await connection.BeginRawBinaryCopyAsync(sql, session.Cancellation);
        foreach (var chunk in new PostgresCopy().Encode(columns))
        {
            await stream.WriteAsync(chunk, session.Cancellation);
        }
    }

    /// <summary>Each chunk has whole rows, and lasts until the next is asked for.</summary>
    private IEnumerable<ReadOnlyMemory<byte>> Encode(IReadOnlyList<BatchColumn> columns)
    {
        var writers = columns.Select(column => Writer(column.Values)).ToArray();
        _unsent.Write(Header);
        var rows = columns[0].Values.Length;
        for (var row = 0; row < rows; row++)
        {
            BinaryPrimitives.WriteInt16BigEndian(Reserve(sizeof(short)), (short)writers.Length);
            foreach (var write in writers)
            {
                write(row);
            }

            if (_unsent.WrittenCount >= BytesPerWrite)
            {
                yield return _unsent.WrittenMemory;
                _unsent.ResetWrittenCount();
            }
        }

        BinaryPrimitives.WriteInt16BigEndian(Reserve(sizeof(short)), EndOfRows);
        yield return _unsent.WrittenMemory;
    }

    /// <summary>Makes an action that writes a row's value.</summary>
    private Action<int> Writer(Array column) =>
        column switch
        {
            int[] values => row => BinaryPrimitives.WriteInt32BigEndian(Cell(sizeof(int)), values[row]),
            long[] values => row => WriteWhole(values[row]),
            long?[] values => row => WriteWhole(values[row]),
            double?[] values => row => WriteNumber(values[row]),
            string?[] values => row => WriteText(values[row]),
            byte[]?[] values => row => WriteBytes(values[row]),
            _ => throw new NotSupportedException($"COPY cannot have a column of type {column.GetType()}."),
        };

    private void WriteWhole(long? value)
    {
        if (value is null)
        {
            WriteLength(NullLength);
            return;
        }

        BinaryPrimitives.WriteInt64BigEndian(Cell(sizeof(long)), value.Value);
    }

    private void WriteNumber(double? value) =>
        WriteWhole(value is null ? null : BitConverter.DoubleToInt64Bits(value.Value));

    private void WriteText(string? value) => WriteBytes(value is null ? null : Encoding.UTF8.GetBytes(value));

    private void WriteBytes(byte[]? value)
    {
        if (value is null)
        {
            WriteLength(NullLength);
            return;
        }

        value.CopyTo(Cell(value.Length));
    }

    private Span<byte> Cell(int length)
    {
        WriteLength(length);
        return Reserve(length);
    }

    private void WriteLength(int length) => BinaryPrimitives.WriteInt32BigEndian(Reserve(sizeof(int)), length);

    private Span<byte> Reserve(int length)
    {
        var room = _unsent.GetSpan(length);
        _unsent.Advance(length);
        return room[..length];
    }
}
