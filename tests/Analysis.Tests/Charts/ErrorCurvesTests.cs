using CstGrid.Analysis.Charts;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Tests.Charts;

public sealed class ErrorCurvesTests
{
    [Fact]
    public void Curve_equals_the_mean_error_worked_out_run_by_run_and_starts_when_all_have_a_tree()
    {
        var instance = new StoredInstance(
            1,
            1,
            "a",
            "a",
            "{}",
            9,
            9,
            Scale: 1,
            LowerBound: 1,
            BestKnown: 50,
            Optimum: null,
            IsProven: false,
            null,
            false,
            null
        );
        var setting = new StoredSetting(1, "tabu", "{}", new Dictionary<string, decimal>());
        var curves = new ErrorCurves(
            new SweepOutline(
                1,
                "s",
                Problem.Central,
                3,
                3,
                [instance],
                [setting],
                new Dictionary<int, StoredWorker>(),
                []
            )
        );
        Improvement[][] runs =
        [
            [new(0, 0, 100), new(100, 0, 90), new(101, 0, 80), new(12_345, 0, 50)],
            [new(3, 0, 70), new(999, 0, 60), new(1001, 0, 55)],
            [new(0, 0, 75)],
        ];
        foreach (var run in runs)
        {
            curves.Add(
                new StoredRun(0, 0, 1, 1, run[^1].Objective, run[^1].Iteration + 1, 1, run[^1].Iteration, 0, null, run)
            );
        }

        var points = curves.Points(0).ToArray();

        Assert.Equal((3, 12_346), (points[0].X, points[^1].X));
        Assert.InRange(points.Length, 100, 300);
        Assert.All(points, point =>
            Assert.Equal(
                runs.Average(run => 2.0 * (run.Last(step => step.Iteration <= point.X).Objective - 50)),
                point.Y,
                9
            )
        );
    }
}
