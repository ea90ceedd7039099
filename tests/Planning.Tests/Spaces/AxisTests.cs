using CstGrid.Core.Parameters;
using CstGrid.Planning.Spaces;

namespace CstGrid.Planning.Tests.Spaces;

public sealed class AxisTests : SweepTest
{
    [Theory]
    [InlineData("restart", "[20, 5, 10, 5]", 3L, false, "5 5 10 20 20")]
    [InlineData("restart", "{from: 30, to: 10, step: -5}", 5L, false, "10 15 20 25 30")]
    [InlineData("restart", "[{from: 1, to: 3}, {from: 2, to: 5}]", 5L, false, "1 2 3 4 5")]
    [InlineData("restart", "[{from: 1, to: 999999}, 0]", 1_000_000L, false, "0 250000 500000 750000 999999")]
    [InlineData(
        "restart",
        "{from: 0, to: 1e12}",
        1_000_000_000_001,
        false,
        "0 250000000000 500000000000 750000000000 1000000000000"
    )]
    [InlineData("restart", "{from: 1, to: 1e4, factor: 10}", 5L, true, "1 10 100 1000 10000")]
    [InlineData("restart", "{from: 1, to: 5000, log: true}", 5000L, true, "1 5 50 500 5000")]
    [InlineData("time-limit", "{from: 1, to: 3}", null, false, "1s 1.5s 2s 2.5s 3s")]
    [InlineData("time-limit", "{from: 1, to: 1.0004}", null, false, "1s 1.0001s 1.0002s 1.0003s 1.0004s")]
    [InlineData("time-limit", "{from: 1ms, to: 0.1, log: true}", null, true, "0.001s 0.003162s 0.01s 0.03162s 0.1s")]
    [InlineData("restart", "{per-edge: {from: 0, to: 1}}", null, false, "0/edge 0.25/edge 0.5/edge 0.75/edge 1/edge")]
    public void Positions_and_values_map_to_each_other(
        string key,
        string written,
        long? count,
        bool isLog,
        string quartiles
    )
    {
        var axis = AxisOf(key, written);

        Assert.Equal((true, count, isLog), (axis.IsOrdered, axis.Count, axis.IsLogarithmic));
        Assert.Equal(
            quartiles,
            string.Join(' ', Enumerable.Range(0, 5).Select(quarter => axis.LabelAt(quarter / 4.0)))
        );
        Assert.All(Enumerable.Range(0, 998).Select(step => axis.ValueAt(step / 997.0)), value =>
            Assert.Equal(value, axis.ValueAt(axis.PositionOf(value).Value))
        );
        Assert.Null(axis.PositionOf(new ParameterValue(-1)));
        Assert.Null(axis.PositionOf(new ParameterValue(1, Scaling.PerVertex)));
    }

    [Fact]
    public void A_value_lies_in_the_middle_of_its_cell_and_one_between_steps_on_none()
    {
        var axis = AxisOf("restart", "{from: 0, to: 30, step: 10}");

        Assert.Equal(0.375, axis.PositionOf(new ParameterValue(10)));
        Assert.Null(axis.PositionOf(new ParameterValue(15)));
    }

    [Fact]
    public void A_list_that_mixes_scalings_has_no_order()
    {
        var axis = AxisOf("restart", "[{per-edge: 1}, 1, {per-vertex: [1, 2]}]");

        Assert.Equal((false, 4L), (axis.IsOrdered, axis.Count));
        Assert.Equal(
            "1 1/vertex 2/vertex 1/edge",
            $"{axis.LabelAt(0)} {axis.LabelAt(0.3)} {axis.LabelAt(0.6)} {axis.LabelAt(1)}"
        );
    }

    [Fact]
    public void The_portable_functions_agree_with_those_of_the_system()
    {
        for (var x = -60.0; x < 60; x += 0.37)
        {
            Assert.Equal(1, PortableMath.Exp(x) / Math.Exp(x), tolerance: 1e-13);
            Assert.Equal(x, PortableMath.Log(Math.Exp(x)), tolerance: 1e-13);
        }
    }

    private Axis AxisOf(string key, string written) =>
        LoadTuning(OneInstance + $"tune: {{budget: 9}}\nsolvers: [{{solver: tabu, {key}: {written}}}]")
            .Spaces.Single()
            .Axes.Single();
}
