using System.Data.Common;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Model;

namespace CstGrid.Storage.Results;

/// <summary>Some rows of runs, copied from the database and not yet decoded.</summary>
internal sealed class RunBatch(bool withImprovements)
{
    private const int MostRows = 16_384;
    private const int MostBlobBytes = 1 << 22;
    private const string None = NumberCells.None;

    private readonly Row[] _rows = new Row[MostRows];
    private readonly string?[] _errors = new string[MostRows];
    private byte[] _blobs = [];

    /// <summary>What a query must select.</summary>
    public string Columns =>
        $"""
            sweep_instance_id, parameter_set_id, seed, worker_id,
            COALESCE(objective, {None}), COALESCE(iterations, {None}), COALESCE(seconds, {None}),
            COALESCE(iterations_to_best, {None}), COALESCE(seconds_to_best, {None}),
            CASE WHEN status = '{RunRow.Failed}' THEN COALESCE(error, '') END,
            COALESCE(stop_at, {None}){(withImprovements ? ", improvements" : "")}
            """;

    public int Count { get; private set; }

    /// <summary>True when the query has no more rows.</summary>
    public bool IsLast { get; private set; }

    public int InstanceId(int index) => _rows[index].InstanceId;

    public int SettingId(int index) => _rows[index].SettingId;

    /// <summary>Replaces the rows with the reader's next.</summary>
    public void Fill(DbDataReader reader, CancellationToken cancellation)
    {
        var cells = new NumberCells(reader);
        cells.Lock();
        try
        {
            Count = 0;
            while (Count < MostRows && BlobStart(Count) < MostBlobBytes && !IsLast)
            {
                cancellation.ThrowIfCancellationRequested();
                IsLast = !TryAdd(reader, cells);
            }
        }
        finally
        {
            cells.Unlock();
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
            row.BlobEnd > blobStart ? ImprovementCodec.Decode(_blobs.AsSpan(blobStart..row.BlobEnd)) : [],
            OrNull(row.StopAt)
        );
    }

    private static long? OrNull(long whole) => whole >= 0 ? whole : null;

    private static double? OrNull(double number) => number >= 0 ? number : null;

    private int BlobStart(int index) => index == 0 ? 0 : _rows[index - 1].BlobEnd;

    private bool TryAdd(DbDataReader reader, NumberCells cells)
    {
        if (!reader.Read())
        {
            return false;
        }

        ref var row = ref _rows[Count];
        row.InstanceId = cells.Id(0);
        row.SettingId = cells.Id(1);
        row.Seed = cells.Whole(2);
        row.WorkerId = cells.Id(3);
        row.Objective = cells.Whole(4);
        row.Iterations = cells.Whole(5);
        row.Seconds = cells.Number(6);
        row.IterationsToBest = cells.Whole(7);
        row.SecondsToBest = cells.Number(8);
        _errors[Count] = cells.IsNull(9) ? null : reader.GetString(9);
        row.StopAt = cells.Whole(10);
        row.BlobEnd = withImprovements ? AddBlob(cells.Bytes(11)) : 0;
        Count++;
        return true;
    }

    private int AddBlob(ReadOnlySpan<byte> blob)
    {
        var start = BlobStart(Count);
        var end = start + blob.Length;
        if (end > _blobs.Length)
        {
            Array.Resize(ref _blobs, 2 * end);
        }

        blob.CopyTo(_blobs.AsSpan(start));
        return end;
    }

    // A negative number stands for null.
    private struct Row
    {
        public int InstanceId;
        public int SettingId;
        public int WorkerId;
        public int BlobEnd;
        public long Seed;
        public long Objective;
        public long Iterations;
        public double Seconds;
        public long IterationsToBest;
        public double SecondsToBest;
        public long StopAt;
    }
}
