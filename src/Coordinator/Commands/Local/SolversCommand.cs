using System.CommandLine;
using CstGrid.Core.Catalog;

namespace CstGrid.Coordinator.Commands.Local;

internal sealed class SolversCommand : Command
{
    private readonly Func<SolverCatalog> _solvers;
    private readonly Option<bool> _json = new("--json") { Description = "Print an array of objects." };

    public SolversCommand(Func<SolverCatalog> solvers)
        : base("solvers", "List the solvers and generators with their parameters.")
    {
        _solvers = solvers;
        Add(_json);
        Add(new SolverCheckCommand(solvers));
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var entries = CatalogEntry.All(_solvers());
        if (parsed.GetValue(_json))
        {
            JsonOutput.WriteIndented(path: null, CatalogListing.ToJson(entries));
        }
        else
        {
            Console.WriteLine(CatalogListing.ToText(entries));
        }
    }
}
