namespace CstGrid.Formats.Building;

/// <summary>
/// Finds the records that repeat an edge. It sorts them by their lower end with a counting sort, and so needs no hash
/// table.
/// </summary>
internal sealed class RepeatFinder
{
    // Clearing costs as much as the table is large, so a hub's table is not kept.
    private const int LargestReusedTable = 64;

    private readonly ChunkedList<EdgeRecord> _records;

    // The records whose lower end is v lie in _byLowEnd from _starts[v] up to _starts[v + 1], in the file's order.
    private readonly int[] _starts;
    private readonly (int Record, int High)[] _byLowEnd;

    public RepeatFinder(ChunkedList<EdgeRecord> records, int vertexCount)
    {
        _records = records;
        _starts = new int[vertexCount + 1];
        _byLowEnd = new (int, int)[records.Count];
        for (var record = 0; record < records.Count; record++)
        {
            _starts[records[record].Low]++;
        }

        for (var vertex = 0; vertex < vertexCount; vertex++)
        {
            _starts[vertex + 1] += _starts[vertex];
        }

        for (var record = records.Count - 1; record >= 0; record--)
        {
            var low = records[record].Low;
            _starts[low]--;
            _byLowEnd[_starts[low]] = (record, records[record].High);
        }
    }

    /// <summary>About how much memory a search takes.</summary>
    public static long BytesFor(int records, int vertices) => 2L * sizeof(int) * (records + vertices);

    /// <summary>Each record that joins the same two vertices as an earlier one, with the first that did.</summary>
    public IEnumerable<(int Repeat, int First)> Repeats()
    {
        // The position at which each high end was first met.
        // A position below the low end's start is left over from an earlier low end.
        var firstMet = new int[_starts.Length];
        Array.Fill(firstMet, -1);
        for (var low = 0; low + 1 < _starts.Length; low++)
        {
            for (var position = _starts[low]; position < _starts[low + 1]; position++)
            {
                var high = _byLowEnd[position].High;
                if (firstMet[high] < _starts[low])
                {
                    firstMet[high] = position;
                }
                else if (high != low)
                {
                    yield return (_byLowEnd[position].Record, _byLowEnd[firstMet[high]].Record);
                }
            }
        }
    }

    /// <summary>The records that only list an earlier one from its other end, at the same cost.</summary>
    public List<int> Mirrors(CostRecords? costs)
    {
        List<int> directedMirrors = [];
        List<int> unstatedMirrors = [];
        var unstatedRecords = 0;
        var standIns = costs is null ? [] : FindNoise(costs);

        // For each edge and cost, how many more records have run from the low end than to it.
        var balances = new Dictionary<(EdgeRecord, (decimal, decimal)), int>();
        for (var low = 0; low + 1 < _starts.Length; low++)
        {
            if (balances.Count > LargestReusedTable)
            {
                balances = [];
            }

            balances.Clear();
            for (var position = _starts[low]; position < _starts[low + 1]; position++)
            {
                var index = _byLowEnd[position].Record;
                var record = _records[index];
                if (record.From == record.To || record.Direction == Direction.Undirected)
                {
                    continue;
                }

                if (record.Direction == Direction.Unstated)
                {
                    unstatedRecords++;
                }

                var edge = new EdgeRecord(low, record.High, record.Direction);
                var cost = costs?[index] ?? default;
                var key = (edge, standIns.GetValueOrDefault((low, record.High, cost), cost));
                var balance = balances.GetValueOrDefault(key);
                var step = record.From == low ? 1 : -1;
                balances[key] = balance + step;
                var answersEarlierRecord = balance * step < 0;
                if (answersEarlierRecord)
                {
                    var mirrors = record.Direction == Direction.Directed ? directedMirrors : unstatedMirrors;
                    mirrors.Add(index);
                }
            }
        }

        var isListedFromBothEnds = 2 * unstatedMirrors.Count == unstatedRecords;
        return isListedFromBothEnds ? [.. directedMirrors, .. unstatedMirrors] : directedMirrors;
    }

    /// <summary>For an edge's cost that differs from another of its costs only by noise, that other one.</summary>
    private Dictionary<(int Low, int High, (decimal, decimal) Cost), (decimal, decimal)> FindNoise(CostRecords costs)
    {
        Dictionary<(int, int, (decimal, decimal)), (decimal, decimal)> standIns = [];
        var unequal = Repeats().Where(pair => costs[pair.Repeat] != costs[pair.First]);
        foreach (var repeats in unequal.GroupBy(pair => pair.First, pair => costs[pair.Repeat]))
        {
            var edge = _records[repeats.Key];
            foreach (var (cost, standIn) in FloatNoise.Unify(repeats.Append(costs[repeats.Key])))
            {
                standIns.Add((edge.Low, edge.High, cost), standIn);
            }
        }

        return standIns;
    }
}
