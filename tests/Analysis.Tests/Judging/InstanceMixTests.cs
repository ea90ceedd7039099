using CstGrid.Analysis.Judging;

namespace CstGrid.Analysis.Tests.Judging;

public sealed class InstanceMixTests
{
    [Fact]
    public void It_agrees_with_counting_on_every_small_sweep()
    {
        const int Instances = 3;
        const int Settings = 2;
        var balanced = 0;
        for (var code = 0; code < 1 << (2 * Instances * Settings); code++)
        {
            // Two bits of the code give the runs of each instance and setting.
            int[] runs = [.. Enumerable.Range(0, Instances * Settings).Select(cell => (code >> (2 * cell)) & 3)];
            var mix = new InstanceMix(Instances, Settings);
            for (var cell = 0; cell < runs.Length; cell++)
            {
                for (var run = 0; run < runs[cell]; run++)
                {
                    mix.Add(cell / Settings, cell % Settings);
                }
            }

            var rows = runs.Chunk(Settings).ToArray();
            var isInProportion = rows.All(row => rows.All(other => row[0] * other[1] == row[1] * other[0]));
            Assert.Equal(isInProportion, mix.IsBalanced);
            balanced += isInProportion ? 1 : 0;
        }

        Assert.InRange(balanced, 100, 1000);
    }

    [Fact]
    public void One_more_run_among_many_is_noticed()
    {
        var mix = new InstanceMix(instances: 512, settings: 512);
        for (var cell = 0; cell < 512 * 512; cell++)
        {
            mix.Add(cell / 512, cell % 512);
        }

        Assert.True(mix.IsBalanced);
        mix.Add(7, 9);
        Assert.False(mix.IsBalanced);
    }
}
