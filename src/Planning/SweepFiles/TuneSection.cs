using CstGrid.Core;
using CstGrid.Core.Parameters;
using CstGrid.Planning.Checks;
using CstGrid.Planning.Fields;
using CstGrid.Planning.Instances;
using CstGrid.Planning.Plans;
using CstGrid.Planning.Spaces;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.SweepFiles;

/// <summary>What a sweep file has under <c>tune</c>.</summary>
/// <param name="Budget">Null after a mistake.</param>
internal sealed record TuneSection(TuningBudget? Budget, string? Metric, long Seed, IReadOnlyList<InstanceEntry> Test)
{
    public const string Key = "tune";

    private const long DefaultSeed = 1;
    private const string BudgetAdvice = "a number of runs, such as 500, or solver time, such as 2h";

    public static readonly Parameter Runs = new(
        "budget",
        ParameterKind.Whole,
        Default: null,
        Min: 1,
        Max: SweepPlan.MaxRuns,
        "The most runs to race."
    );

    public static readonly Parameter SolverTime = Runs with
    {
        Kind = ParameterKind.Duration,
        Min = 0.001m,
        Max = 36_500m * 86_400,
        Help = "The most solver time to spend on racing, with its unit.",
    };

    public static IReadOnlyList<string> Keys { get; } = ["budget", "metric", "seed", "test"];

    /// <summary>Parts with mistakes are left out.</summary>
    public static TuneSection Read(YamlMap root, Func<YamlValue, InstanceEntry?> readInstance, Findings findings)
    {
        var field = root[Key];
        if (field?.Value is not YamlMap section)
        {
            var message = $"a tuning needs '{Key}' with a budget, as in '{Key}: {{budget: 500}}'";
            findings.AddMistake(field?.Line ?? root.Line, message);
            return new TuneSection(Budget: null, Metric: null, DefaultSeed, Test: []);
        }

        UnknownKeys.Check(section, Keys, Key, findings);
        if (section["budget"] is null)
        {
            findings.AddMistake(field.Line, $"{Key} needs 'budget': {BudgetAdvice}");
        }

        var budget = section["budget"] is { } given ? findings.Try(given.Line, () => ReadBudget(given.Value)) : null;
        var metric = section["metric"]?.Parsed(ParseMetric, findings);
        var seed = section["seed"]?.Number(SeedList.Seed, findings) ?? DefaultSeed;
        var test = section["test"]?.Items(findings).Select(readInstance).OfType<InstanceEntry>() ?? [];
        return new TuneSection(budget, metric, (long)seed, [.. test]);
    }

    private static TuningBudget ReadBudget(YamlValue value)
    {
        var hasUnit = value is YamlScalar { Text: { } text } && char.IsLetter(text.TrimEnd().LastOrDefault());
        try
        {
            if (!hasUnit)
            {
                return new TuningBudget((long)NumberReading.Read(value, Runs), SolverTime: null);
            }

            var ticks = NumberReading.Read(value, SolverTime) * TimeSpan.TicksPerSecond;
            return new TuningBudget(Runs: null, TimeSpan.FromTicks((long)ticks));
        }
        catch (MistakeException mistake)
        {
            throw new MistakeException(mistake.Line, $"{mistake.Message}; a budget is {BudgetAdvice}");
        }
    }

    private static string ParseMetric(string text) =>
        TuningPlan.Metrics.FirstOrDefault(name => name.Equals(text, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"there is no metric '{text}'; {Spelling.Hint(text, TuningPlan.Metrics)}");
}
