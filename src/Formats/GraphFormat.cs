using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats;

/// <param name="Aliases">Other names that users know it by.</param>
internal sealed record GraphFormat(
    string Name,
    Func<Sample, bool> Recognises,
    Action<GraphInput> Read,
    params string[] Aliases
)
{
    /// <summary>A format without a mark of its own, which is known only in comparison with the others.</summary>
    public static GraphFormat Plain(string name, Action<GraphInput> read, params string[] aliases) =>
        new(name, _ => false, read, aliases);

    public bool IsCalled(string name) => Aliases.Append(Name).Any(known => CostNames.Key(known) == CostNames.Key(name));
}
