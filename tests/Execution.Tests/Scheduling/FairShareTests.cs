using CstGrid.Execution.Scheduling;
using CstGrid.Storage.Tasks;
using Microsoft.Extensions.Time.Testing;

namespace CstGrid.Execution.Tests.Scheduling;

public sealed class FairShareTests
{
    private readonly FakeTimeProvider _clock = new();
    private readonly FairShare _share;

    public FairShareTests() => _share = new FairShare(_clock);

    [Fact]
    public void Priority_counts_first_and_then_the_number_of_workers()
    {
        Lane[] lanes =
        [
            LaneOf(1, workers: 5),
            LaneOf(2, workers: 0, SweepPriority.Low),
            LaneOf(3, workers: 9, SweepPriority.High),
            LaneOf(4, workers: 6),
        ];

        Assert.Equal([3, 1, 4, 2], _share.Order(lanes).Select(lane => lane.SweepId));
    }

    [Fact]
    public void Sweeps_with_turns_of_very_different_length_get_equal_time()
    {
        Dictionary<int, double> turnSeconds = new()
        {
            [1] = 60,
            [2] = 0.25,
            [3] = 2,
        };

        var served = Serve(turnSeconds, totalSeconds: 9000);

        Assert.All(served.Values, seconds => Assert.InRange(seconds, 2900, 3100));
    }

    [Fact]
    public void Hours_without_a_rival_are_not_owed_to_a_newcomer()
    {
        Serve(new() { [1] = 2 }, totalSeconds: 7200);

        var served = Serve(new() { [1] = 2, [2] = 2 }, totalSeconds: 20);

        Assert.All(served.Values, seconds => Assert.InRange(seconds, 8, 12));
    }

    [Fact]
    public void A_sweep_that_waits_at_a_lower_priority_does_not_upset_the_turns_of_the_others()
    {
        var served = Serve(new() { [1] = 8, [2] = 1 }, totalSeconds: 800, LaneOf(3, priority: SweepPriority.Low));

        Assert.All(served.Values, seconds => Assert.InRange(seconds, 390, 410));
    }

    private static Lane LaneOf(int sweep, int workers = 0, SweepPriority priority = SweepPriority.Normal) =>
        new(Id: sweep, sweep, priority, Solvers: [], FailedOn: [], FirstTask: sweep, workers);

    private Dictionary<int, double> Serve(
        Dictionary<int, double> turnSeconds,
        double totalSeconds,
        params Lane[] others
    )
    {
        var served = turnSeconds.Keys.ToDictionary(sweep => sweep, _ => 0.0);
        while (served.Values.Sum() < totalSeconds)
        {
            var sweep = _share.Order([.. turnSeconds.Keys.Select(id => LaneOf(id)), .. others])[0].SweepId;
            _share.StartTurn(sweep);
            _clock.Advance(TimeSpan.FromSeconds(turnSeconds[sweep]));
            served[sweep] += turnSeconds[sweep];
        }

        return served;
    }
}
