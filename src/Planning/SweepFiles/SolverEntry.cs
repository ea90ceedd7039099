using CstGrid.Core.Catalog;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Planning.Checks;
using CstGrid.Planning.Fields;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.SweepFiles;

/// <summary>One item under <c>solvers</c>.</summary>
internal sealed record SolverEntry(int Line, ISolver Solver, ParameterCombinations Combinations)
{
    public const string Key = "solver";

    /// <returns>Null when there was a mistake.</returns>
    public static SolverEntry? Read(YamlValue item, Problem problem, SolverCatalog solvers, Findings findings)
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
        if (solver is null)
        {
            return null;
        }

        var combinations = ParameterCombinations.Read(
            entry,
            $"solver {solver.Name}",
            solver.Parameters,
            [Key],
            findings
        );
        return combinations is null ? null : new SolverEntry(item.Line, solver, combinations);
    }

    /// <summary>The settings of all entries in the order written, without repeats.</summary>
    public static List<SolverSetting> ExpandAll(IEnumerable<SolverEntry> entries, Findings findings)
    {
        List<SolverSetting> settings = [];
        HashSet<(ISolver Solver, string Parameters)> seen = [];
        foreach (var entry in entries)
        {
            List<SolverSetting> repeated = [];
            foreach (var parameters in entry.Combinations.Expand())
            {
                var setting = new SolverSetting(entry.Solver, parameters);
                if (seen.Add((entry.Solver, parameters.ToJson())))
                {
                    settings.Add(setting);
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
}
