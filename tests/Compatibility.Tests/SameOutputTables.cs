using System.Text.RegularExpressions;

namespace CstGrid.Compatibility.Tests;

/// <summary>Compares the tables in text that is written for people. The words around them may be corrected.</summary>
internal static partial class SameOutputTables
{
    /// <summary>Every row must keep its cells in their order. It may gain cells, and a cell may gain marks.</summary>
    public static bool HoldIn(string released, string today)
    {
        var oldRows = Rows(released);
        var newRows = Rows(today);
        return oldRows.Length > 0
            && oldRows.Length == newRows.Length
            && oldRows.Zip(newRows).All(rows => KeepsCells(rows.First, rows.Second));
    }

    private static string[] Rows(string text) =>
        [.. RowsUnderRule().Matches(text).SelectMany(table => table.Groups["row"].Captures).Select(row => row.Value)];

    private static bool KeepsCells(string oldRow, string newRow)
    {
        var left = new Queue<string>(Words(oldRow));
        foreach (var word in Words(newRow))
        {
            if (left.TryPeek(out var wanted) && IsMarked(wanted, word))
            {
                left.Dequeue();
            }
        }

        return left.Count == 0;
    }

    private static bool IsMarked(string oldWord, string newWord)
    {
        var keepsStar = newWord.StartsWith('*') || !oldWord.StartsWith('*');
        return keepsStar && newWord.TrimStart('*', '≥') == oldWord.TrimStart('*', '≥');
    }

    private static string[] Words(string row) => row.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex(@"^-[- ]+\n((?<row>.+)\n)+", RegexOptions.Multiline)]
    private static partial Regex RowsUnderRule();
}
