using CstGrid.Core.Catalog;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Planning.Fields;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.SweepFiles;

/// <summary>One item under <c>solvers</c>.</summary>
internal sealed record SolverEntry(int Line, ISolver Solver, ParameterGrid Grid)
{
    public const string Key = "solver";

    public static SolverEntry? Read(Node node, Problem problem, SolverCatalog solvers, Findings findings)
    {
        var entry = node.AsEntry(Key);
        if (entry[Key] is not { } named)
        {
            findings.Add(node.Line, $"each item under solvers needs '{Key}: NAME'{entry.NearMiss(Key)}");
            return null;
        }

        return
            named.Parsed(name => solvers.Find(problem, name), findings) is { } solver
            && ParameterGrid.Read(entry, $"solver {solver.Name}", solver.Parameters, [Key], findings) is { } grid
            ? new SolverEntry(node.Line, solver, grid)
            : null;
    }

    public static List<SolverSetting> ExpandAll(IEnumerable<SolverEntry> entries, Findings findings)
    {
        List<SolverSetting> settings = [];
        HashSet<(ISolver, string)> seen = [];
        foreach (var (line, solver, grid) in entries)
        {
            List<SolverSetting> repeated = [];
            foreach (var parameters in grid.Expand())
            {
                (seen.Add((solver, parameters.ToString())) ? settings : repeated).Add(
                    new SolverSetting(solver, parameters)
                );
            }

            findings.NoticeRepeats(line, "parameter set", repeated);
        }

        return settings;
    }
}
