using System.Data.Common;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;

namespace CstGrid.Storage.Results;

/// <summary>Some rows of runs, copied from the database and not yet decoded.</summary>
internal sealed class RunBatch(bool withImprovements)
{
    private const int MostRows = 16_384;
    private const int MostBlobBytes = 1 << 22;

    private readonly Row[] _rows = new Row[MostRows];
    private readonly string?[] _errors = new string[MostRows];
    private readonly int[] _blobEnds = new int[MostRows];
    private byte[] _blobs = [];

    public int Count { get; private set; }

    public bool IsFull => Count == MostRows || BlobStart(Count) >= MostBlobBytes;

    /// <summary>True when the query has no more rows.</summary>
    public bool IsLast { get; set; }

    /// <summary>What <see cref="Fill"/> needs a query to select.</summary>
    public string Selection => Columns(column => $"COALESCE({column}, {NumberCells.None})");

    /// <param name="number">Gives the expression for a number that may be null.</param>
    public string Columns(Func<string, string> number) =>
        $"""
            sweep_instance_id, parameter_set_id, seed, worker_id, {number("objective")}, {number("iterations")},
            {number("seconds")}, {number("iterations_to_best")}, {number("seconds_to_best")}, {number("stop_at")},
            CASE WHEN status = '{RunRow.Failed}' THEN COALESCE(error, '') END{(
                withImprovements ? ", improvements" : ""
            )}
            """;

    public int InstanceId(int index) => _rows[index].InstanceId;

    public int SettingId(int index) => _rows[index].SettingId;

    public void Clear() => Count = 0;

    public void Add(in Row row, string? error, ReadOnlySpan<byte> improvements)
    {
        var start = BlobStart(Count);
        var end = start + improvements.Length;
        if (end > _blobs.Length)
        {
            Array.Resize(ref _blobs, 2 * end);
        }

        improvements.CopyTo(_blobs.AsSpan(start));
        _rows[Count] = row;
        _errors[Count] = error;
        _blobEnds[Count] = end;
        Count++;
    }

    public void Fill(DbDataReader reader)
    {
        var cells = new NumberCells(reader);
        while (!IsFull && !IsLast)
        {
            IsLast = !TryAdd(reader, cells);
        }
    }

    public StoredRun Decode(int index, int instance, int setting)
    {
        ref readonly var row = ref _rows[index];
        var blobStart = BlobStart(index);
        return new StoredRun(
            instance,
            setting,
            row.Seed,
            row.WorkerId,
            OrNull(row.Objective),
            OrNull(row.Iterations),
            OrNull(row.Seconds),
            OrNull(row.IterationsToBest),
            OrNull(row.SecondsToBest),
            _errors[index],
            _blobEnds[index] > blobStart ? ImprovementCodec.Decode(_blobs.AsSpan(blobStart.._blobEnds[index])) : [],
            OrNull(row.StopAt)
        );
    }

    private static long? OrNull(long whole) => whole >= 0 ? whole : null;

    private static double? OrNull(double number) => number >= 0 ? number : null;

    private int BlobStart(int index) => index == 0 ? 0 : _blobEnds[index - 1];

    private bool TryAdd(DbDataReader reader, NumberCells cells)
    {
        if (!reader.Read())
        {
            return false;
        }

        var row = new Row
        {
            InstanceId = cells.Id(0),
            SettingId = cells.Id(1),
            Seed = cells.Whole(2),
            WorkerId = cells.Id(3),
            Objective = cells.Whole(4),
            Iterations = cells.Whole(5),
            Seconds = cells.Number(6),
            IterationsToBest = cells.Whole(7),
            SecondsToBest = cells.Number(8),
            StopAt = cells.Whole(9),
        };
        Add(row, reader.NullableString(10), withImprovements ? reader.GetValue(11) as byte[] : null);
        return true;
    }

    /// <summary>A negative number stands for null.</summary>
    internal struct Row
    {
        public int InstanceId;
        public int SettingId;
        public int WorkerId;
        public long Seed;
        public long Objective;
        public long Iterations;
        public double Seconds;
        public long IterationsToBest;
        public double SecondsToBest;
        public long StopAt;
    }
}
