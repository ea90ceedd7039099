using CstGrid.Analysis.Statistics;

namespace CstGrid.Analysis.Tests.Statistics;

public sealed class RadixSortTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(5000)]
    public void Numbers_come_out_as_the_runtime_sorts_them(int different)
    {
        var random = new Random(different);
        var values = Enumerable.Range(0, 5000).Select(_ => random.Next(different) / 1e9).ToArray();
        values[7] = different > 1 ? double.PositiveInfinity : 0;
        var expected = values.Order().ToArray();

        RadixSort.Sort(values);

        Assert.True(expected.SequenceEqual(values));
    }

    [Fact]
    public void Items_move_with_their_keys()
    {
        var keys = Enumerable
            .Range(0, 3000)
            .Select(index => index % 2 == 0 ? index % 7 : index * 7919 % 100_000)
            .ToArray();
        var items = Array.ConvertAll(keys, key => key + 0.5);
        var expected = keys.Order().ToArray();

        RadixSort.Sort<int>(keys, items);

        Assert.True(expected.SequenceEqual(keys));
        Assert.True(expected.Select(key => key + 0.5).SequenceEqual(items));
    }
}
