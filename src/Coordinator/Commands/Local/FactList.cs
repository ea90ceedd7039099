using CstGrid.Coordinator.Cli;

namespace CstGrid.Coordinator.Commands.Local;

/// <summary>Labelled values, one on a line, with the values aligned.</summary>
internal static class FactList
{
    public static void Write(TextWriter writer, IReadOnlyList<(string Label, string Value)> facts)
    {
        var width = facts.Max(fact => fact.Label.Length);
        foreach (var (label, value) in facts)
        {
            writer.WriteLine($"{label.PadRight(width)}  {Terminal.Printable(value)}");
        }
    }
}
