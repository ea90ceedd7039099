using CstGrid.Core;
using CstGrid.Core.Problems;
using CstGrid.Exact;
using CstGrid.Planning.Plans;

namespace CstGrid.Planning.Tests.Plans;

public class ProveRuleTests
{
    [Theory]
    [InlineData(1, 0, 2.0)]
    [InlineData(32, 0, 2.0)]
    [InlineData(100, 0, 0.125)]
    [InlineData(1000, 0, 2.0 / 1024)]
    [InlineData(1000, 10_000, 1.0)]
    [InlineData(1000, 1e9, 2.0)]
    [InlineData(10_000, 10, null)]
    public void Auto_spends_less_on_each_of_many_instances(int instances, double runSeconds, double? work) =>
        Assert.Equal(work, (double?)ProveRule.Auto.EffortFor(instances, runSeconds)?.Seconds);

    [Fact]
    public void Auto_takes_a_tenth_of_a_large_sweep_at_most_or_else_two_seconds_in_all()
    {
        foreach (var instances in (int[])[1024, 5000, 100_000])
        {
            foreach (var runSeconds in (double[])[0, 1, 100, 1e4, 1e6])
            {
                var work = (double)(ProveRule.Auto.EffortFor(instances, runSeconds)?.Seconds ?? 0);
                Assert.InRange(instances * work, 0, Math.Max(2, runSeconds / 10));
            }
        }
    }

    [Fact]
    public void A_duration_holds_for_any_number_of_instances()
    {
        Assert.Equal(new ProofEffort(90, IsTimed: true), ProveRule.Parse("1.5m").EffortFor(100_000, 0));
        Assert.Null(ProveRule.Parse("None").EffortFor(1, 0));
    }

    [Theory]
    [InlineData("yes", "prove must be auto, none, or a duration")]
    [InlineData("0s", "prove")]
    public void Anything_else_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => ProveRule.Parse(text)).Message);

    [Theory]
    [InlineData(2.0 / 1024, false)]
    [InlineData(30, true)]
    public void An_effort_is_stored_as_the_provers_parameters(double seconds, bool isTimed)
    {
        var effort = new ProofEffort((decimal)seconds, isTimed);
        var setting = effort.SettingOf(ProofAttempt.For(Problem.Central));

        Assert.Equal((ProofEffort.Solver, effort.ToJson()), (setting.Solver.Name, setting.Parameters.ToJson()));
        Assert.Equal(effort, ProofEffort.FromJson(effort.ToJson()));
    }
}
