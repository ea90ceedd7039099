using System.CommandLine;
using CstGrid.Planning.Fields;

namespace CstGrid.Coordinator.Commands.Local;

internal sealed class SeedOption : Option<string>
{
    public SeedOption()
        : base("--seed")
    {
        Description = $"{SeedList.Seed.Help} The default is 1.";
        HelpName = "n";
    }

    public long Read(ParseResult parsed) => (long)SeedList.Seed.Parse(parsed.GetValue(this) ?? "1");
}
