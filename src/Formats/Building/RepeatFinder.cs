namespace CstGrid.Formats.Building;

/// <summary>Finds the records that repeat an edge. It sorts them by their lower end with a counting sort, and so needs no hash table.</summary>
internal sealed class RepeatFinder
{
    private readonly ChunkedList<EdgeRecord> _records;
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
            _byLowEnd[--_starts[records[record].Low]] = (record, records[record].High);
        }
    }

    /// <summary>Each record that joins the same two vertices as an earlier one, with the first that did.</summary>
    public IEnumerable<(int Repeat, int First)> Repeats()
    {
        // The position, plus one, at which each high end was first met; a position before the current start is stale.
        var met = new int[_starts.Length];
        for (var low = 0; low + 1 < _starts.Length; low++)
        {
            for (var position = _starts[low]; position < _starts[low + 1]; position++)
            {
                var high = _byLowEnd[position].High;
                if (met[high] <= _starts[low])
                {
                    met[high] = position + 1;
                }
                else if (high != low)
                {
                    yield return (_byLowEnd[position].Record, _byLowEnd[met[high] - 1].Record);
                }
            }
        }
    }

    /// <summary>The records that only list an earlier one from its other end, at the same cost.</summary>
    public List<int> Mirrors(CostRecords? costs)
    {
        List<int> directed = [],
            unstated = [];
        var unmatched = new Dictionary<(EdgeRecord, (decimal, decimal)), int>();
        var unstatedCount = 0;
        for (var low = 0; low + 1 < _starts.Length; low++)
        {
            // Clearing costs as much as the table is large, so a hub's table is not kept.
            unmatched = unmatched.Count > 64 ? [] : unmatched;
            unmatched.Clear();
            foreach (var (index, _) in _byLowEnd.AsSpan(_starts[low].._starts[low + 1]))
            {
                var record = _records[index];
                if (record.From == record.To || record.Direction == Direction.Undirected)
                {
                    continue;
                }

                unstatedCount += record.Direction == Direction.Unstated ? 1 : 0;
                var key = (record with { From = low, To = record.High }, costs?[index] ?? default);
                var (balance, step) = (unmatched.GetValueOrDefault(key), record.From == low ? 1 : -1);
                unmatched[key] = balance + step;
                if (balance * step < 0)
                {
                    (record.Direction == Direction.Directed ? directed : unstated).Add(index);
                }
            }
        }

        return 2 * unstated.Count == unstatedCount ? [.. directed, .. unstated] : directed;
    }
}
