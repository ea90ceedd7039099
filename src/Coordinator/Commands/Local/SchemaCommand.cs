using System.CommandLine;
using CstGrid.Core.Catalog;
using CstGrid.Planning.Schema;

namespace CstGrid.Coordinator.Commands.Local;

internal sealed class SchemaCommand : Command
{
    public SchemaCommand(Func<SolverCatalog> solvers)
        : base("schema", "Write the JSON Schema of sweep files, for an editor.")
    {
        var output = new Option<string>("--output")
        {
            Description = "Write to this file instead of standard output.",
            HelpName = "file",
        };
        Add(output);
        SetAction(parsed => JsonOutput.WriteIndented(parsed.GetValue(output), SweepSchema.Build(solvers())));
    }
}
