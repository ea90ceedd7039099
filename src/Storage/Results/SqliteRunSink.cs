using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace CstGrid.Storage.Results;

/// <summary>
/// An SQL function that copies its arguments into a batch, and is true when that is full. SQLite locks the connection
/// for each cell of a result, which is a third of the cost of a scan; it does not for a function's arguments.
/// </summary>
internal static unsafe partial class SqliteRunSink
{
    private const string Name = "take_run";
    private const string Sqlite = "e_sqlite3";
    private const int DirectOnly = 0x80000;

    [ThreadStatic]
    private static RunBatch? _batch;

    [ThreadStatic]
    private static ExceptionDispatchInfo? _failure;

    /// <summary>Defines the function, and gives the condition that calls it.</summary>
    /// <remarks>
    /// A query with it must go by an index and sort nothing, and then has a row each time that the batch is full.
    /// </remarks>
    /// <param name="filter">Chooses the runs. The planner does not see it, and so finds no reason to sort.</param>
    public static string Condition(SqliteConnection connection, RunBatch batch, string filter)
    {
        var handle = connection.Handle!;
        var flags = raw.SQLITE_UTF8 | DirectOnly;
        var code = CreateFunction(handle.DangerousGetHandle(), Name, arguments: -1, flags, 0, &Take, 0, 0);
        SqliteException.ThrowExceptionForRC(code, handle);
        return $"CASE WHEN {filter} THEN {Name}({batch.Columns(column => column)}) END";
    }

    /// <param name="step">Goes to the query's next row, and says whether there is one.</param>
    public static void Fill(RunBatch batch, Func<bool> step)
    {
        _batch = batch;
        _failure = null;
        try
        {
            batch.IsLast = !step();
            _failure?.Throw();
            if (batch.IsLast == batch.IsFull)
            {
                throw new InvalidOperationException("SQLite's rows are out of step with the batches of runs.");
            }
        }
        finally
        {
            _batch = null;
        }
    }

    [UnmanagedCallersOnly]
    private static void Take(nint context, int count, nint* values)
    {
        try
        {
            if (!Add(_batch!, values, count))
            {
                return;
            }
        }
        catch (Exception failure)
        {
            // It must not pass through SQLite.
            _failure = ExceptionDispatchInfo.Capture(failure);
        }

        ResultInt(context, 1);
    }

    /// <returns>Whether the batch is full.</returns>
    private static bool Add(RunBatch batch, nint* values, int count)
    {
        var row = new RunBatch.Row
        {
            InstanceId = (int)ValueInt64(values[0]),
            SettingId = (int)ValueInt64(values[1]),
            Seed = ValueInt64(values[2]),
            WorkerId = (int)ValueInt64(values[3]),
            Objective = Whole(values[4]),
            Iterations = Whole(values[5]),
            Seconds = Number(values[6]),
            IterationsToBest = Whole(values[7]),
            SecondsToBest = Number(values[8]),
            StopAt = Whole(values[9]),
        };
        var error = IsNull(values[10]) ? null : Marshal.PtrToStringUTF8(ValueText(values[10]), ValueBytes(values[10]));
        batch.Add(row, error, count > 11 ? new ReadOnlySpan<byte>(ValueBlob(values[11]), ValueBytes(values[11])) : []);
        return batch.IsFull;
    }

    private static bool IsNull(nint value) => ValueType(value) == raw.SQLITE_NULL;

    // Null reads as 0.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Whole(nint value)
    {
        var whole = ValueInt64(value);
        return whole == 0 && IsNull(value) ? -1 : whole;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Number(nint value)
    {
        var number = ValueDouble(value);
        return number == 0 && IsNull(value) ? -1 : number;
    }

    [LibraryImport(Sqlite, EntryPoint = "sqlite3_create_function", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int CreateFunction(
        nint connection,
        string name,
        int arguments,
        int flags,
        nint state,
        delegate* unmanaged<nint, int, nint*, void> function,
        nint step,
        nint final
    );

    [LibraryImport(Sqlite, EntryPoint = "sqlite3_result_int")]
    private static partial void ResultInt(nint context, int result);

    [LibraryImport(Sqlite, EntryPoint = "sqlite3_value_type"), SuppressGCTransition]
    private static partial int ValueType(nint value);

    [LibraryImport(Sqlite, EntryPoint = "sqlite3_value_int64"), SuppressGCTransition]
    private static partial long ValueInt64(nint value);

    [LibraryImport(Sqlite, EntryPoint = "sqlite3_value_double"), SuppressGCTransition]
    private static partial double ValueDouble(nint value);

    [LibraryImport(Sqlite, EntryPoint = "sqlite3_value_text"), SuppressGCTransition]
    private static partial nint ValueText(nint value);

    [LibraryImport(Sqlite, EntryPoint = "sqlite3_value_blob"), SuppressGCTransition]
    private static partial void* ValueBlob(nint value);

    [LibraryImport(Sqlite, EntryPoint = "sqlite3_value_bytes"), SuppressGCTransition]
    private static partial int ValueBytes(nint value);
}
