using System.Collections;
using CstGrid.Core;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Formats.Loading;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Building;

/// <summary>
/// Collects one graph's records in any format, and makes the instance. Edges keep the order of their first records.
/// </summary>
internal sealed class GraphBuilder(GraphInput input, int vertexCount, NameList? names)
{
    private readonly ChunkedList<EdgeRecord> _records = new();
    private readonly CostRecords? _costs = input.NeedsCosts ? new CostRecords(input) : null;
    private readonly VertexLabels? _labels = input.Options.Labels ? new VertexLabels() : null;
    private readonly List<string> _notices = [];
    private readonly VertexIds? _ids;
    private NameList? _names = names;
    private bool _hasWeights;
    private bool _hasIntervals;
    private bool _hasArcs;

    public GraphBuilder(GraphInput input, VertexIds ids)
        : this(input, 0, null) => _ids = ids;

    public int VertexCount => _ids?.Count ?? vertexCount;

    public int Records => _records.Count;

    public VertexPlaces Places { get; } = new(input.Options);

    /// <summary>Takes a vertex's number, from 1, off a line.</summary>
    public int Vertex(ref Words words) => Vertex(words.Whole("a vertex number"));

    public int Vertex(long number)
    {
        if (number < 1 || number > vertexCount)
        {
            throw input.Text.Error($"there is no vertex {number}: the file declares vertices 1 to {vertexCount}");
        }

        return (int)number - 1;
    }

    /// <param name="line">Where the record starts, if not on the current line.</param>
    public void Add(int from, int to, Direction direction, CostText costs = default, int? line = null)
    {
        _records.Add(new EdgeRecord(from, to, direction));
        ReportProgress(isWhole: false);
        input.CheckSize(VertexCount, Records);
        if (from == to)
        {
            _costs?.Skip();
            return;
        }

        _hasArcs |= direction == Direction.Directed;
        _hasWeights = _hasWeights || costs.HasNumericWeight;
        _hasIntervals = _hasIntervals || costs.HasNumericInterval;
        _costs?.Add(costs, line ?? input.Text.Number);
    }

    /// <summary>Adds a record without costs that was held back, in the first place.</summary>
    public void AddFirst(int from, int to, Direction direction, int line)
    {
        Add(from, to, direction, default, line);
        _records.MoveLastToFront();
        _costs?.MoveLastToFront();
    }

    /// <summary>Gives all the records so far one direction, for a format that may state it after them.</summary>
    public void SetDirection(Direction direction)
    {
        _hasArcs = false;
        for (var index = 0; index < Records; index++)
        {
            ref var record = ref _records[index];
            record.Direction = direction;
            _hasArcs |= direction == Direction.Directed && record.From != record.To;
        }
    }

    /// <summary>Gives a vertex, known as it is in the records, a name for the user who wants labels.</summary>
    public void Label(int vertex, ReadOnlySpan<char> label) => _labels?.Set(vertex, label);

    /// <summary>Places a vertex that is numbered from 1.</summary>
    /// <returns>False if the number is no vertex's, which is no reason to refuse the graph.</returns>
    public bool TryPlace(ReadOnlySpan<char> number, ReadOnlySpan<char> x, ReadOnlySpan<char> y, bool isYDown = false)
    {
        if (!Words.TryWhole(number, out var vertex) || vertex < 1 || vertex > vertexCount)
        {
            return false;
        }

        var upwards = isYDown ? -1 : 1;
        Places.Set((int)vertex - 1, VertexPlaces.Number(x), upwards * VertexPlaces.Number(y));
        return true;
    }

    public LoadedGraph Build()
    {
        input.CheckSize(VertexCount, Records);
        if (VertexCount == 0)
        {
            throw input.Text.Error("the graph has no vertices");
        }

        ReportProgress(isWhole: true);
        _costs?.Settle();
        ResolveIds();
        if (_labels is not null)
        {
            _names = _labels.Apply(_names, VertexCount, VertexOf, _notices);
        }

        if (_hasArcs)
        {
            _notices.Add("ignored the direction of the edges");
        }

        var dropped = new BitArray(Records);
        var selfLoops = DropSelfLoops(dropped);
        var repeats = input.Options.KeepParallel ? DropMirrors(dropped) : DropRepeats(dropped);
        WorkingMemory.Release(RepeatFinder.BytesFor(Records, VertexCount));

        var kept = KeptRecords(dropped, Records - selfLoops - repeats);
        var from = kept.Select(record => _records[record].From);
        var to = kept.Select(record => _records[record].To);
        var instance = new Instance(new Graph(VertexCount, from, to), null, _names);
        var components = instance.Graph.ComponentCount;
        int[]? keptVertices = null;
        if (components > 1 && input.Options.LargestComponent)
        {
            (instance, kept, keptVertices) = LargestComponent.Of(instance, kept);
            var share = $"{Phrase.Number(instance.Graph.VertexCount)} of {Phrase.Number(VertexCount)} vertices";
            _notices.Add($"kept the largest of {Phrase.Number(components)} components: {share}");
        }
        else if (components > 1)
        {
            _notices.Add(
                $"the graph is disconnected ({Phrase.Number(components)} components), "
                    + "so its trees are spanning forests; --largest-component keeps only the largest"
            );
        }

        var costs = _costs?.Scale(kept, instance.Graph.Rank, _notices);
        return new LoadedGraph(new Instance(instance.Graph, costs, instance.VertexNames), input.Format, _notices)
        {
            Records = Records,
            SelfLoops = selfLoops,
            MergedRepeats = repeats,
            HasWeights = _hasWeights,
            HasIntervals = _hasIntervals,
            Coordinates = Places.Finish(instance.Graph.VertexCount, KeptVertexOf),
        };

        int KeptVertexOf(int code) =>
            keptVertices is null ? VertexOf(code) : Array.BinarySearch(keptVertices, VertexOf(code));
    }

    private static int[] KeptRecords(BitArray dropped, int keptCount)
    {
        var kept = new int[keptCount];
        var count = 0;
        for (var record = 0; record < dropped.Length; record++)
        {
            if (!dropped[record])
            {
                kept[count] = record;
                count++;
            }
        }

        return kept;
    }

    private int VertexOf(int code) => _ids?.VertexOf(code) ?? code;

    private void ReportProgress(bool isWhole)
    {
        var progress = input.Text.Progress;
        progress.Vertices = VertexCount;
        progress.Records = Records;
        progress.IsWhole = isWhole;
    }

    /// <summary>Replaces the codes of ids in the records, if that is what they hold, by vertices.</summary>
    private void ResolveIds()
    {
        if (_ids is null)
        {
            return;
        }

        var lookAlikes = _ids.DescribeOddSpaces();
        if (lookAlikes is not null)
        {
            _notices.Add(lookAlikes);
        }

        _names = _ids.Finish();
        for (var index = 0; index < Records; index++)
        {
            ref var record = ref _records[index];
            record.From = _ids.VertexOf(record.From);
            record.To = _ids.VertexOf(record.To);
        }
    }

    private int DropSelfLoops(BitArray dropped)
    {
        var count = 0;
        for (var index = 0; index < Records; index++)
        {
            var record = _records[index];
            if (record.From == record.To)
            {
                dropped[index] = true;
                count++;
            }
        }

        if (count > 0)
        {
            _notices.Add($"dropped {Phrase.Count(count, "self-loop")}");
        }

        return count;
    }

    private int DropRepeats(BitArray dropped)
    {
        var count = 0;

        // Repeats do not come in the file's order, and the message names the earliest that differs in cost.
        (int Repeat, int First)? conflict = null;
        foreach (var (repeat, first) in new RepeatFinder(_records, VertexCount).Repeats())
        {
            dropped[repeat] = true;
            count++;
            var isEarliest = conflict is null || repeat < conflict.Value.Repeat;
            if (_costs is not null && isEarliest && !FloatNoise.AreEqual(_costs[repeat], _costs[first]))
            {
                conflict = (repeat, first);
            }
        }

        if (_costs is not null && conflict is not null)
        {
            throw CostConflict(_costs, conflict.Value.Repeat, conflict.Value.First);
        }

        if (count > 0)
        {
            _notices.Add($"merged {Phrase.Count(count, "repeated edge")}; --keep-parallel keeps true parallel edges");
        }

        return count;
    }

    private int DropMirrors(BitArray dropped)
    {
        var mirrors = new RepeatFinder(_records, VertexCount).Mirrors(_costs);
        foreach (var record in mirrors)
        {
            dropped[record] = true;
        }

        if (mirrors.Count > 0)
        {
            _notices.Add($"merged {Phrase.Count(mirrors.Count, "edge")} listed in both directions");
        }

        return mirrors.Count;
    }

    private string NameOf(int vertex) => _names is null ? $"{vertex + 1}" : Phrase.Quote(_names[vertex]);

    private InputException CostConflict(CostRecords costs, int repeat, int first)
    {
        var ends = _records[repeat];
        return input.Text.ErrorAt(
            costs.LineOf(repeat),
            $"the edge between {NameOf(ends.From)} and {NameOf(ends.To)} costs {costs.Describe(repeat)} here, "
                + $"but {costs.Describe(first)} on line {costs.LineOf(first)}; --keep-parallel keeps both"
        );
    }
}
