using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Tests.Sweeps;
using CstGrid.Core.Catalog;
using CstGrid.Core.Graphs;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Tests.Judging;

public sealed class SameGraphsTests
{
    // A triangle with a tail.
    private static readonly Graph Kite = new(4, [0, 1, 2, 2], [1, 2, 0, 3]);
    private static readonly Graph Ring = new(4, [0, 1, 2, 3], [1, 2, 3, 0]);

    [Fact]
    public async Task Names_and_the_order_of_edges_make_no_other_graph()
    {
        var renamed = new Instance(Kite, vertexNames: ["z", "y", "x", "w"]);
        var reordered = new Instance(new Graph(4, [3, 0, 1, 2], [2, 2, 0, 1]));

        // An edge list numbers its vertices as they appear, and this one starts its names at 8.
        var shuffledList = new Instance(new Graph(4, [0, 1, 2, 3], [1, 2, 3, 1]), vertexNames: ["11", "10", "8", "9"]);

        Assert.Equal(1, await CountGraphsAsync(new Instance(Kite), renamed, reordered, shuffledList));
    }

    [Fact]
    public async Task Other_edges_or_costs_make_another_graph()
    {
        var costs = new Instance(Kite, new IntervalCosts([1, 2, 3, 4], [5, 6, 7, 8]));
        var finerUnit = new Instance(Kite, new IntervalCosts([10, 20, 30, 40], [50, 60, 70, 80], decimals: 1));
        var swapped = new Instance(Kite, new IntervalCosts([2, 1, 3, 4], [5, 6, 7, 8]));

        Assert.Equal(2, await CountGraphsAsync(new Instance(Kite), new Instance(Ring)));
        Assert.Equal(1, await CountGraphsAsync(costs, finerUnit));
        Assert.Equal(2, await CountGraphsAsync(costs, swapped));
    }

    [Fact]
    public async Task Relabelled_copies_of_a_hard_graph_stay_apart()
    {
        var hard = GeneratorCatalog.Find("hard");
        var size = ParameterSet.Create(hard.Parameters, new Dictionary<string, decimal> { ["vertices"] = 10 });
        var copies = Enumerable.Range(1, 10).Select(seed => hard.Generate(size, seed).Instance);

        Assert.Equal(10, await CountGraphsAsync([.. copies]));
    }

    [Fact]
    public async Task One_graph_of_a_file_is_one_graph_however_it_is_read()
    {
        var withParallelEdge = new Graph(4, [0, 0, 1, 2, 2], [1, 1, 2, 0, 3]);
        StoredInstance[] instances =
        [
            FromFile(0, "a:uncertainty=0.1#1", """{"file":"a","uncertainty":0.1}"""),
            FromFile(1, "a:keep-parallel:uncertainty=0.2#1", """{"uncertainty":0.2,"keep_parallel":true,"file":"a"}"""),
            FromFile(2, "a:uncertainty=0.2#2", """{"file":"a","uncertainty":0.2}"""),
            FromFile(3, "b:uncertainty=0.2#1", """{"file":"b","uncertainty":0.2}"""),
            FromFile(3, "copy-of-b", "{}"),
        ];
        Instance[] contents = [Costing(Kite, 1), Costing(withParallelEdge, 2), Costing(Kite, 3), Costing(Kite, 4)];

        var graphs = await SameGraphs.FindAsync(instances, Reader(contents));

        Assert.Equal([0, 0, 2, 3, 3], graphs.Select(graph => Array.IndexOf(graphs, graph)));

        static Instance Costing(Graph graph, long upper) =>
            new(graph, new IntervalCosts(new long[graph.EdgeCount], [.. Enumerable.Repeat(upper, graph.EdgeCount)]));
    }

    [Fact]
    public async Task A_file_that_was_replaced_by_another_network_gives_another_graph()
    {
        StoredInstance[] instances = [FromFile(0, "old", """{"file":"a"}"""), FromFile(1, "new", """{"file":"a"}""")];
        Instance[] contents = [new(Kite), new(Ring)];

        var graphs = await SameGraphs.FindAsync(instances, Reader(contents));

        Assert.NotEqual(graphs[0], graphs[1]);
    }

    [Fact]
    public async Task No_content_is_read_when_sizes_and_files_differ()
    {
        StoredInstance[] instances =
        [
            FromFile(0, "a", """{"file":"a"}"""),
            FromFile(0, "a-again", """{"file":"a"}"""),
            FromFile(1, "b", """{"file":"b"}""") with
            {
                Edges = 500,
            },
        ];

        var graphs = await SameGraphs.FindAsync(instances, (_, _) => throw new InvalidOperationException());

        Assert.Equal(2, graphs.Distinct().Count());
    }

    private static StoredInstance FromFile(int content, string name, string attributes) =>
        MadeSweep.Proven(content) with
        {
            Name = name,
            Attributes = attributes,
        };

    private static SameGraphs.ContentReader Reader(Instance[] contents) =>
        (ids, action) =>
        {
            ids.Reverse().ToList().ForEach(id => action(id, contents[id]));
            return Task.CompletedTask;
        };

    private static async Task<int> CountGraphsAsync(params Instance[] contents)
    {
        StoredInstance[] instances = [.. MadeSweep.Graphs(contents.Length)];
        var graphs = await SameGraphs.FindAsync(instances, Reader(contents));
        return graphs.Distinct().Count();
    }
}
