using System.Data.Common;
using System.Globalization;
using CstGrid.Storage.Database;
using Microsoft.Data.Sqlite;

namespace CstGrid.Storage.Results;

/// <summary>Steps through stored runs. They come by seed; in a single sweep, then by instance id and setting id.</summary>
/// <remarks>While the caller works on one batch, another thread fetches the next.</remarks>
internal sealed class RunQuery : IDisposable
{
    private const int MostIdsToList = 5000;

    // SQLite takes 500 terms in a compound query.
    private const int MostSweepsToMerge = 200;

    private readonly Dictionary<int, int> _instances;
    private readonly Dictionary<int, int> _settings = [];
    private readonly bool _withImprovements;
    private readonly bool _isOneSeed;
    private readonly CancellationToken _cancellation;
    private readonly DbCommand _command;
    private readonly bool _usesSink;
    private DbDataReader? _rows;
    private RunBatch _batch;
    private RunBatch? _nextBatch;
    private Task? _fetching;
    private int _index = -1;
    private int _instance;
    private int _setting;

    /// <param name="positions">The positions that the runs are to have, by the ids of the wanted instances.</param>
    public RunQuery(Session session, SweepOutline sweep, Dictionary<int, int> positions, RunChoice choice)
    {
        _instances = positions;
        _withImprovements = choice.WithImprovements;
        _isOneSeed = choice.Seed is not null;
        _cancellation = session.Cancellation;
        for (var position = 0; position < sweep.Settings.Count; position++)
        {
            _settings.Add(sweep.Settings[position].Id, position);
        }

        _batch = new RunBatch(_withImprovements);

        // A union's merge looks ahead in each sweep, so a function would not see its runs in order.
        var sqlite = sweep.Union is null ? session.Connection as SqliteConnection : null;
        var filter = Filter(sweep);
        var select = sqlite is null
            ? $"SELECT {_batch.Selection} FROM runs WHERE {filter}"
            : $"SELECT 1 FROM runs WHERE {SqliteRunSink.Condition(sqlite, _batch, filter)}";
        var ofSeed = _isOneSeed ? string.Create(CultureInfo.InvariantCulture, $"AND seed = {choice.Seed}") : "";
        _usesSink = sqlite is not null;
        _command = session.Command(Sql($"{select} {ofSeed} AND sweep_id", sweep));
    }

    /// <summary>The id that the current run's own sweep has for its instance.</summary>
    public int InstanceId => _batch.InstanceId(_index);

    public StoredRun Run => _batch.Decode(_index, _instance, _setting);

    private DbDataReader Rows => _rows ??= _command.ExecuteReader();

    public bool MoveNext()
    {
        while (++_index < _batch.Count || TakeNextBatch())
        {
            if (
                _instances.TryGetValue(InstanceId, out _instance)
                && _settings.TryGetValue(_batch.SettingId(_index), out _setting)
            )
            {
                return true;
            }
        }

        return false;
    }

    /// <remarks>Leaving a query for all seeds early may end the transaction.</remarks>
    public void Dispose()
    {
        _fetching?.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();

        // PostgreSQL would otherwise send all the other runs first.
        if (_rows is not null && !_batch.IsLast && _nextBatch?.IsLast != true && !_isOneSeed)
        {
            _command.Cancel();
        }

        _rows?.Dispose();
        _command.Dispose();
    }

    private bool TakeNextBatch()
    {
        if (_batch.IsLast)
        {
            return false;
        }

        if (_fetching is null)
        {
            Fill(_batch);
        }
        else
        {
            _fetching.GetAwaiter().GetResult();
            (_batch, _nextBatch) = (_nextBatch!, _batch);
        }

        if (!_batch.IsLast)
        {
            var next = _nextBatch ??= new RunBatch(_withImprovements);
            _fetching = Task.Run(() => Fill(next));
        }

        _index = 0;
        return _batch.Count > 0;
    }

    private void Fill(RunBatch batch)
    {
        _cancellation.ThrowIfCancellationRequested();
        batch.Clear();
        if (_usesSink)
        {
            SqliteRunSink.Fill(batch, () => Rows.Read());
        }
        else
        {
            batch.Fill(Rows);
        }
    }

    /// <param name="select">Ends with the column sweep_id.</param>
    private static string Sql(string select, SweepOutline sweep)
    {
        if (sweep.Union is null)
        {
            return $"{select} = {sweep.Id} ORDER BY seed, sweep_instance_id, parameter_set_id";
        }

        // Each sweep's runs are in order already, so the database merges them and sorts nothing.
        var ids = sweep.Parts.Select(part => part.Id.ToString(CultureInfo.InvariantCulture));
        return sweep.Parts.Count <= MostSweepsToMerge
            ? string.Join(" UNION ALL ", ids.Select(id => $"{select} = {id}")) + " ORDER BY seed"
            : $"{select} IN ({string.Join(", ", ids)}) ORDER BY seed";
    }

    /// <summary>It only saves work, since <see cref="MoveNext"/> passes over unwanted runs anyway.</summary>
    private string Filter(SweepOutline sweep) =>
        sweep.IsNarrowed
            ? $"{Among("sweep_instance_id", _instances)} AND {Among("parameter_set_id", _settings)}"
            : "TRUE";

    private static string Among(string column, Dictionary<int, int> positions) =>
        positions.Count is > 0 and <= MostIdsToList ? $"{column} IN ({string.Join(", ", positions.Keys)})" : "TRUE";
}

/// <param name="Seed">Null for all seeds.</param>
internal readonly record struct RunChoice(bool WithImprovements, long? Seed = null);
