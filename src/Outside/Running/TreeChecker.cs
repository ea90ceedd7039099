using System.Globalization;
using System.Text;
using CstGrid.Core;
using CstGrid.Core.Problems;
using CstGrid.Outside.Wire;

namespace CstGrid.Outside.Running;

/// <summary>A spanning forest that a program printed, with the objective that we worked out.</summary>
internal sealed record CheckedTree(int[] Edges, long Objective, PrintedTree Printed);

/// <summary>Checks the trees of one run.</summary>
internal sealed class TreeChecker(Instance instance)
{
    private const int MostQuotedBytes = 40;

    private CheckedTree? _last;

    /// <exception cref="InputException">The line is not a spanning forest.</exception>
    public CheckedTree Check(PrintedTree printed)
    {
        // Some programs print their best tree at every iteration.
        if (_last is not null && printed.Text.AsSpan().SequenceEqual(_last.Printed.Text))
        {
            return _last with { Printed = printed };
        }

        var edges = Parse(printed.Text);
        _last = new CheckedTree(edges, Objective.Of(instance, edges), printed);
        return _last;
    }

    private static int[] Parse(ReadOnlySpan<byte> text)
    {
        List<int> edges = [];
        HashSet<int> seen = [];
        foreach (var range in text.SplitAny(" \t\r"u8))
        {
            var word = text[range];
            if (word.IsEmpty)
            {
                continue;
            }

            if (!int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var edge))
            {
                var quoted = Encoding.UTF8.GetString(word[..Math.Min(word.Length, MostQuotedBytes)]);
                throw new InputException($"only edge numbers and spaces may follow 'tree', not '{quoted}'");
            }

            if (!seen.Add(edge))
            {
                throw new InputException($"the tree has edge {edge} twice");
            }

            edges.Add(edge);
        }

        return [.. edges];
    }
}
