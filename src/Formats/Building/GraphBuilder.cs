using System.Collections;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Formats.Loading;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Building;

/// <summary>Collects one graph's records in any format, and makes the instance. Edges keep the order of their first records.</summary>
internal sealed class GraphBuilder(GraphInput input, int vertexCount, NameList? names)
{
    private readonly ChunkedList<EdgeRecord> _records = new();
    private readonly CostRecords? _costs = input.NeedsCosts ? new CostRecords(input) : null;
    private readonly List<string> _notices = [];
    private readonly VertexIds? _ids;
    private NameList? _names = names;
    private bool _hasWeights,
        _hasIntervals,
        _hasArcs;

    public GraphBuilder(GraphInput input, VertexIds ids)
        : this(input, 0, null) => _ids = ids;

    public int VertexCount => _ids?.Count ?? vertexCount;

    public int Records => _records.Count;

    /// <summary>Takes a vertex's number, from 1, off a line.</summary>
    public int Vertex(ref Words words) => Vertex(words.Whole("a vertex number"));

    public int Vertex(long number) =>
        number >= 1 && number <= vertexCount
            ? (int)number - 1
            : throw input.Text.Error($"there is no vertex {number}: the file declares vertices 1 to {vertexCount}");

    /// <param name="line">Where the record starts, if not on the current line.</param>
    public void Add(int from, int to, Direction direction, CostText costs = default, int? line = null)
    {
        _records.Add(new EdgeRecord(from, to, direction));
        input.CheckSize(VertexCount, Records);
        if (from == to)
        {
            _costs?.Skip();
            return;
        }

        _hasArcs |= direction == Direction.Directed;
        _hasWeights = _hasWeights || (!costs.Weight.IsEmpty && CostParser.LooksNumeric(costs.Weight.Trim()));
        _hasIntervals =
            _hasIntervals
            || (
                !costs.Upper.IsEmpty
                && CostParser.LooksNumeric(costs.Lower.Trim())
                && CostParser.LooksNumeric(costs.Upper.Trim())
            );
        _costs?.Add(costs, line ?? input.Text.Number);
    }

    /// <summary>Adds a record without costs that was held back, in the first place.</summary>
    public void AddFirst(int from, int to, Direction direction, int line)
    {
        Add(from, to, direction, default, line);
        for (var index = Records - 1; index > 0; index--)
        {
            (_records[index], _records[index - 1]) = (_records[index - 1], _records[index]);
        }
    }

    public LoadedGraph Build()
    {
        input.CheckSize(VertexCount, Records);
        if (VertexCount == 0)
        {
            throw input.Text.Error("the graph has no vertices");
        }

        var dropped = new BitArray(Records);
        var selfLoops = ResolveEnds(dropped);
        var repeats = input.Options.KeepParallel ? DropMirrors(dropped) : DropRepeats(dropped);
        Scratch.Release(2L * sizeof(int) * (Records + VertexCount));
        var kept = new int[Records - selfLoops - repeats];
        for (int record = 0, count = 0; record < Records; record++)
        {
            if (!dropped[record])
            {
                kept[count++] = record;
            }
        }

        var instance = new Instance(
            new Graph(
                VertexCount,
                kept.Select(record => _records[record].From),
                kept.Select(record => _records[record].To)
            ),
            null,
            _names
        );
        if (instance.Graph.ComponentCount is > 1 and var components)
        {
            (instance, kept) = input.Options.LargestComponent ? LargestComponent.Of(instance, kept) : (instance, kept);
            _notices.Add(
                input.Options.LargestComponent
                    ? $"kept the largest of {Phrase.Number(components)} components: {Phrase.Number(instance.Graph.VertexCount)} of {Phrase.Number(VertexCount)} vertices"
                    : $"the graph is disconnected ({Phrase.Number(components)} components), so its trees are spanning forests; --largest-component keeps only the largest"
            );
        }

        return new LoadedGraph(
            new Instance(instance.Graph, _costs?.Scale(kept, instance.Graph.Rank, _notices), instance.VertexNames),
            input.Format,
            _notices
        )
        {
            Records = Records,
            SelfLoops = selfLoops,
            MergedRepeats = repeats,
            HasWeights = _hasWeights,
            HasIntervals = _hasIntervals,
        };
    }

    /// <returns>The number of self-loops.</returns>
    private int ResolveEnds(BitArray dropped)
    {
        _names = _ids is null ? _names : _ids.Finish();
        var selfLoops = 0;
        for (var index = 0; index < Records; index++)
        {
            ref var record = ref _records[index];
            if (_ids is not null)
            {
                (record.From, record.To) = (_ids.VertexOf(record.From), _ids.VertexOf(record.To));
            }

            if (record.From == record.To)
            {
                dropped[index] = true;
                selfLoops++;
            }
        }

        Notice(_hasArcs, "ignored the direction of the edges");
        Notice(selfLoops > 0, $"dropped {Phrase.Count(selfLoops, "self-loop")}");
        return selfLoops;
    }

    private int DropRepeats(BitArray dropped)
    {
        var (count, conflict) = (0, (Repeat: int.MaxValue, First: 0));
        foreach (var (repeat, first) in new RepeatFinder(_records, VertexCount).Repeats())
        {
            dropped[repeat] = true;
            count++;
            conflict =
                _costs is not null && repeat < conflict.Repeat && _costs[repeat] != _costs[first]
                    ? (repeat, first)
                    : conflict;
        }

        if (_costs is not null && conflict.Repeat < Records)
        {
            var ends = _records[conflict.Repeat];
            throw input.Text.ErrorAt(
                _costs.LineOf(conflict.Repeat),
                $"the edge between {NameOf(ends.From)} and {NameOf(ends.To)} costs {_costs.Describe(conflict.Repeat)} here, but {_costs.Describe(conflict.First)} "
                    + $"on line {_costs.LineOf(conflict.First)}; --keep-parallel keeps both"
            );
        }

        Notice(count > 0, $"merged {Phrase.Count(count, "repeated edge")}; --keep-parallel keeps true parallel edges");
        return count;
    }

    private int DropMirrors(BitArray dropped)
    {
        var mirrors = new RepeatFinder(_records, VertexCount).Mirrors(_costs);
        mirrors.ForEach(record => dropped[record] = true);
        Notice(mirrors.Count > 0, $"merged {Phrase.Count(mirrors.Count, "edge")} listed in both directions");
        return mirrors.Count;
    }

    private string NameOf(int vertex) => _names is null ? $"{vertex + 1}" : Phrase.Quote(_names[vertex]);

    private void Notice(bool applies, string notice)
    {
        if (applies)
        {
            _notices.Add(notice);
        }
    }
}
