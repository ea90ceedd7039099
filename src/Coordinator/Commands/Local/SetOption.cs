using System.CommandLine;
using CstGrid.Core;

namespace CstGrid.Coordinator.Commands.Local;

internal sealed class SetOption : Option<string[]>
{
    /// <param name="owner">What the parameters belong to, such as "solver".</param>
    public SetOption(string owner)
        : base("--set")
    {
        Description = $"Sets one of the {owner}'s parameters; repeat it for more. 'cstgrid solvers' lists them.";
        HelpName = "key=value";
    }

    public IEnumerable<(string Name, string Text)> Read(ParseResult parsed) =>
        (parsed.GetValue(this) ?? []).Select(NameAndText);

    private static (string Name, string Text) NameAndText(string assignment)
    {
        var sides = assignment.Split('=', 2);
        if (sides.Length != 2)
        {
            throw new InputException($"--set needs KEY=VALUE, such as iterations=1000, not '{assignment}'");
        }

        return (sides[0].Trim(), sides[1]);
    }
}
