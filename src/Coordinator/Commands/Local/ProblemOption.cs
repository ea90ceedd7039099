using System.CommandLine;
using CstGrid.Core.Problems;

namespace CstGrid.Coordinator.Commands.Local;

internal sealed class ProblemOption : Option<string>
{
    public ProblemOption(string description)
        : base("--problem")
    {
        Description = description;
        HelpName = string.Join('|', ProblemNames.All);
    }

    public Problem Read(ParseResult parsed) =>
        parsed.GetValue(this) is { } name ? ProblemNames.Parse(name) : Problem.Central;
}
