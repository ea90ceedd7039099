using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Formats.Loading;
using CstGrid.Storage.Codecs;

namespace CstGrid.Storage.Tests.Codecs;

/// <summary>The bytes are pinned, because stored databases must open in every later release.</summary>
public class CodecTests
{
    [Fact]
    public void An_instance_keeps_its_edges_costs_and_names()
    {
        const string Stored =
            "01"
            + "0302"
            + "0001"
            + "0102"
            + "01"
            + "FFFFFFFFFFFFFFFFFF0100"
            + "05AC02"
            + "02"
            + "01"
            + "0161"
            + "02C3A9"
            + "0133";
        var instance = new Instance(
            new Graph(3, [0, 1], [1, 2]),
            new IntervalCosts([-1, 0], [5, 300], 2),
            ["a", "é", "3"]
        );

        Assert.Equal(Stored, Convert.ToHexString(InstanceCodec.Encode(instance)));
        Assert.Equal(
            Stored,
            Convert.ToHexString(InstanceCodec.Encode(InstanceCodec.Decode(Convert.FromHexString(Stored))))
        );
    }

    [Fact]
    public void Coordinates_keep_every_digit_and_fit_only_their_graph()
    {
        const string Stored = "01" + "01" + "9A9999999999B93F" + "00000000000000C0";
        var coordinates = new VertexCoordinates([0.1], [-2], isGeographic: true);

        var decoded = CoordinatesCodec.Decode(Convert.FromHexString(Stored), vertexCount: 1);

        Assert.Equal(Stored, Convert.ToHexString(CoordinatesCodec.Encode(coordinates)));
        Assert.Equal((0.1, -2, true), (decoded.X[0], decoded.Y[0], decoded.IsGeographic));
        Assert.Null(CoordinatesCodec.Decode(Convert.FromHexString(Stored), vertexCount: 2));
    }

    [Fact]
    public void Vertices_named_by_their_numbers_hash_like_unnamed_ones()
    {
        var graph = new Graph(2, [0], [1]);

        Assert.Equal(
            InstanceCodec.Encode(new Instance(graph)),
            InstanceCodec.Encode(new Instance(graph, vertexNames: ["1", "2"]))
        );
        Assert.NotEqual(
            InstanceCodec.Encode(new Instance(graph)),
            InstanceCodec.Encode(new Instance(graph, vertexNames: ["2", "1"]))
        );
    }

    [Fact]
    public void Improvements_keep_nanoseconds()
    {
        Improvement[] improvements = [new(0, 1e-7, 90), new(130, 1.05e-7, 88)];

        Assert.Equal("01025A" + "006400" + "82010502", Convert.ToHexString(ImprovementCodec.Encode(improvements)));
        Assert.Equal(improvements, ImprovementCodec.Decode(ImprovementCodec.Encode(improvements)));
        Assert.Empty(ImprovementCodec.Decode(ImprovementCodec.Encode([])));
    }

    [Fact]
    public void Many_improvements_with_the_longest_steps_survive()
    {
        var improvements = Enumerable
            .Range(0, 500)
            .Select(step => new Improvement(long.MaxValue - step, 1000 - step, long.MinValue + step))
            .ToArray();

        Assert.Equal(improvements, ImprovementCodec.Decode(ImprovementCodec.Encode(improvements)));
    }

    [Fact]
    public void A_tree_is_stored_sorted()
    {
        Assert.Equal("0103020305", Convert.ToHexString(TreeCodec.Encode([10, 2, 5])));
        Assert.Equal([2, 5, 10], TreeCodec.Decode(TreeCodec.Encode([10, 2, 5])));
    }

    [Fact]
    public void A_run_list_survives_extreme_seeds()
    {
        RunKey[] runs = [new(7, 2, long.MaxValue), new(1, 9, long.MinValue), new(int.MaxValue, 1, 0)];

        Assert.Equal(
            "0102" + "040206" + "010002",
            Convert.ToHexString(RunListCodec.Encode([new(2, 1, 3), new(1, 1, 4)]))
        );
        Assert.Equal(runs, RunListCodec.Decode(RunListCodec.Encode(runs)));
    }
}
