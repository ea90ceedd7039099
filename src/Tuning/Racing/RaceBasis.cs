using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using CstGrid.Core;
using CstGrid.Planning.Spaces;
using CstGrid.Storage.Tunings;

namespace CstGrid.Tuning.Racing;

/// <summary>What a race rests on, and so what its file must keep for it to go on.</summary>
public static class RaceBasis
{
    private const int MostMarks = 9;
    private const int MarksOnRange = 5;
    private const int ProbesPerSpace = 1025;

    public static RaceRecord NewRecord(TuningPlan plan) =>
        new()
        {
            Metric = MetricName(plan),
            Basis = Hashes(plan),
            Instances = [.. plan.Instances.Select(instance => instance.Name)],
            Spaces = [.. plan.Spaces.Select(Describe)],
        };

    /// <exception cref="InputException">The file now excludes a run that the race has decided on.</exception>
    internal static void CheckNothingExcluded(TuningPlan plan, RaceRecord record)
    {
        var heats = new HeatPlanner(plan, record);
        var excluded = record.Runs.FindAll(run => !plan.Includes(run.Instance, heats.SettingOf(run.Set), run.Seed));
        if (excluded is [var first, ..])
        {
            throw new InputException(
                $"tuning '{plan.Name}' has raced {record.Sets[first.Set].Label} in a run that the file now excludes, "
                    + "so its race cannot go on; give the file another name, or delete the sweep"
            );
        }
    }

    internal static string MetricName(TuningPlan plan) => plan.Metric ?? "error";

    private static Dictionary<string, string> Hashes(TuningPlan plan) =>
        new()
        {
            ["instances"] = Hash(RaceStore.Identities(plan.Instances)),
            ["solvers"] = Hash(plan.Spaces.SelectMany(Probes)),
            ["revisions of its solvers"] = Hash(plan.Spaces.Select(space => space.Solver.Revision).OfType<string>()),
            ["seeds"] = Hash((plan.Seeds ?? []).Prepend(plan.Seed).Select(Digits)),
            ["values of metric or stop-at-optimum"] = Hash([MetricName(plan), plan.StopAtOptimum.ToString()]),
        };

    // The diagonal meets every value of all but the longest lists, and both ends of a range.
    private static IEnumerable<string> Probes(SolverSpace space)
    {
        var positions = Enumerable.Range(0, ProbesPerSpace).Select(probe => probe / (ProbesPerSpace - 1.0));
        var settings = positions.Select(position => space.At([.. space.Axes.Select(_ => position)]));
        return settings
            .Select(setting => setting.Parameters.ToJson())
            .Prepend(FormattableString.Invariant($"{space.Solver.Name} {space.Size}"));
    }

    private static string Digits(long number) => number.ToString(CultureInfo.InvariantCulture);

    private static string Hash(IEnumerable<string> lines) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', lines))));

    private static RacedSpace Describe(SolverSpace space) =>
        new(space.Solver.Name, space.Solver.Revision, [.. space.Axes.Select(Describe)]);

    private static RacedAxis Describe(Axis axis)
    {
        var showsAll = !axis.IsOrdered || axis.Count <= MostMarks;
        var count = showsAll ? (int)axis.Count.GetValueOrDefault() : MarksOnRange;
        return new RacedAxis(axis.Parameter.Name, [.. Enumerable.Range(0, count).Select(Mark).Distinct()]);

        AxisMark Mark(int number)
        {
            var position = showsAll ? (number + 0.5) / count : number / (count - 1.0);
            var ofValue = axis.PositionOf(axis.ValueAt(position)) ?? position;
            return new AxisMark(ofValue, axis.LabelAt(position));
        }
    }
}
