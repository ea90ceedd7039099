using CstGrid.Core.Catalog;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Planning.Checks;
using CstGrid.Planning.Fields;
using CstGrid.Planning.Spaces;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.SweepFiles;

/// <summary>One item under <c>solvers</c>.</summary>
/// <param name="Space">Null unless the item is drawn from, by a sample or by a tuning.</param>
internal sealed record SolverEntry(
    int Line,
    ISolver Solver,
    ParameterCombinations Combinations,
    SolverSpace? Space,
    SampleRule? Sample
)
{
    public const string Key = "solver";

    /// <summary>The most parameter sets that it expands to.</summary>
    public double Count => Sample is null ? Combinations.Count : Math.Min(Sample.Draws, Space!.Size);

    /// <returns>Null when there was a mistake.</returns>
    public static SolverEntry? Read(
        YamlValue item,
        Problem problem,
        SolverCatalog solvers,
        bool isTuning,
        Findings findings
    )
    {
        var entry = item.AsEntry(Key);
        var nameField = entry[Key];
        if (nameField is null)
        {
            var nearMiss = UnknownKeys.NearMiss(entry, Key);
            findings.AddMistake(item.Line, $"each item under solvers needs '{Key}: NAME'{nearMiss}");
            return null;
        }

        var solver = nameField.Parsed(name => solvers.Find(problem, name), findings);
        return solver is null ? null : Read(entry, solver, isTuning, findings);
    }

    /// <summary>All entries' settings in the order written, without repeats, each with its entry's line.</summary>
    /// <param name="allows">False for a set that a sample should pass over.</param>
    public static List<(int Line, SolverSetting Setting)> ExpandAll(
        IEnumerable<SolverEntry> entries,
        Func<SolverSetting, bool> allows,
        Findings findings,
        CancellationToken cancellation
    )
    {
        List<(int, SolverSetting)> settings = [];
        HashSet<(ISolver Solver, string Parameters)> seen = [];
        foreach (var entry in entries)
        {
            List<SolverSetting> repeated = [];
            foreach (var setting in entry.Expand(allows, findings, cancellation))
            {
                if (seen.Add((entry.Solver, setting.Parameters.ToJson())))
                {
                    settings.Add((entry.Line, setting));
                }
                else
                {
                    repeated.Add(setting);
                }
            }

            findings.NoticeRepeats(entry.Line, "parameter set", repeated);
        }

        return settings;
    }

    private static SolverEntry? Read(YamlMap entry, ISolver solver, bool isTuning, Findings findings)
    {
        var mistakesBefore = findings.MistakeCount;
        var takesSample = SampleRule.IsKeyOf(solver);
        var sampleField = takesSample ? entry[SampleRule.Key] : null;
        var sample = sampleField is null ? null : SampleRule.Read(sampleField, findings);
        string[] otherKeys = takesSample ? [Key, SampleRule.Key] : [Key];
        var owner = $"solver {solver.Name}";
        var values = ParameterCombinations.Read(entry, owner, solver.Parameters, otherKeys, findings, ValueForms.All);
        if (values is null)
        {
            return null;
        }

        SolverSpace? space = null;
        if (isTuning || sampleField is not null)
        {
            space = findings.Try(entry.Line, () => SolverSpace.Of(entry.Line, solver, values.Given));
        }
        else
        {
            RefuseSteplessRanges(values, findings);
        }

        return findings.MistakeCount == mistakesBefore ? new(entry.Line, solver, values, space, sample) : null;
    }

    private static void RefuseSteplessRanges(ParameterCombinations combinations, Findings findings)
    {
        foreach (var (name, values) in combinations.Given)
        {
            foreach (var range in values.Parts.OfType<SteplessRange>())
            {
                var needed = range.IsLogarithmic ? "'factor' or 'step' in place of 'log'" : "'step' or 'factor'";
                findings.AddMistake(
                    range.Line,
                    $"the range of {name} needs {needed}; to draw values from it, "
                        + $"add '{SampleRule.Key}: 50' to the item, or use 'cstgrid tune'"
                );
            }
        }
    }

    private IEnumerable<SolverSetting> Expand(
        Func<SolverSetting, bool> allows,
        Findings findings,
        CancellationToken cancellation
    ) =>
        Sample?.Draw(Space!, allows, findings, cancellation)
        ?? Combinations.Expand().Select(parameters => new SolverSetting(Solver, parameters));
}
