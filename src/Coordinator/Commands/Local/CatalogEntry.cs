using CstGrid.Core.Catalog;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;

namespace CstGrid.Coordinator.Commands.Local;

/// <summary>A solver or a generator, as <c>cstgrid solvers</c> lists it.</summary>
internal sealed record CatalogEntry(
    bool IsSolver,
    string Name,
    Problem Problem,
    string Description,
    IReadOnlyList<Parameter> Parameters
)
{
    /// <summary>Null unless it is an outside solver.</summary>
    public string? Revision { get; init; }

    /// <summary>The solvers by problem, then the generators.</summary>
    public static IEnumerable<CatalogEntry> All(SolverCatalog solvers)
    {
        foreach (var solver in solvers.All.OrderBy(solver => solver.Problem))
        {
            yield return new(IsSolver: true, solver.Name, solver.Problem, solver.Description, solver.Parameters)
            {
                Revision = solver.Revision,
            };
        }

        foreach (var family in GeneratorCatalog.All)
        {
            yield return new(IsSolver: false, family.Name, family.Problem, family.Description, family.Parameters);
        }
    }
}
