using System.Text.RegularExpressions;
using CstGrid.Formats.Building;

namespace CstGrid.Formats.EdgeLists;

/// <summary>The Python dictionary that NetworkX writes after an edge's ends, such as {'weight': 1.5}.</summary>
internal static partial class NetworkXAttributes
{
    private const string KeyEnd = "':";

    public static CostText CostsOf(string dictionary, EdgeAttributes attributes)
    {
        foreach (var match in KeyAndValue().EnumerateMatches(dictionary))
        {
            var afterQuote = dictionary.AsSpan(match.Index + 1, match.Length - 1);
            var key = afterQuote[..afterQuote.IndexOf('\'')];
            var value = afterQuote[(key.Length + KeyEnd.Length)..];

            // NumPy 2 prints its numbers as np.float64(1.5).
            var number = value[(value.IndexOf('(') + 1)..].Trim(" ')");
            attributes.Set(key, number);
        }

        return attributes.Take();
    }

    [GeneratedRegex(@"'[^']*':[^,}]*")]
    private static partial Regex KeyAndValue();
}
