using System.Globalization;
using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.EdgeLists;

/// <summary>The ids in a table, where nothing declares the vertices and so each other spelling of one would make a new vertex.</summary>
internal sealed class TableIds(GraphInput input, IEnumerable<string> sampled)
{
    private const int MostCompared = 100_000;

    // pandas, NumPy and R can write a whole number as 2.0, 2.000e+00 or 1e+05.
    private readonly bool _areNumbers = sampled.All(id => Words.TryWhole(id, out _) || WholeNumber(id) is not null);
    private (string Id, int Line)? _respelled,
        _firstText;
    private int _texts,
        _numbers;

    public VertexIds Ids { get; } = new(input.Text);

    public int CodeOf(ReadOnlySpan<char> id)
    {
        if (Words.TryWhole(id, out _))
        {
            _numbers++;
            return Ids.CodeOf(id);
        }

        if (_areNumbers && WholeNumber(id) is { } number)
        {
            _respelled ??= (id.ToString(), input.Text.Number);
            return CodeOf(number.ToString(CultureInfo.InvariantCulture));
        }

        _texts++;
        _firstText ??= (id.ToString(), input.Text.Number);
        return Ids.CodeOf(Accents.Compose(id));
    }

    /// <summary>Points out the ids that may not be what they seem.</summary>
    public void Finish()
    {
        if (_respelled is var (spelled, line))
        {
            input.Notices.Add($"read ids such as {Phrase.Quote(spelled)} (line {line}) as whole numbers");
        }

        if (_texts <= 2 && _numbers > 2 * _texts && _firstText is var (text, textLine))
        {
            input.Notices.Add(
                $"took {Phrase.Quote(text)} (line {textLine}) for a vertex, though nearly all ids are numbers"
            );
        }

        var seen = new Dictionary<string, string>();
        foreach (var name in Ids.Names.Take(MostCompared))
        {
            var key = Fold(name);
            var twin =
                VertexIds.IsPlainNumber(key, out var number) && Ids.Has(number) ? key
                : seen.TryAdd(key, name) ? null
                : seen[key];
            if (twin is not null)
            {
                input.Notices.Add(
                    $"kept {Phrase.Quote(twin)} and {Phrase.Quote(name)} as different vertices, though they look alike"
                );
                return;
            }
        }
    }

    private static long? WholeNumber(ReadOnlySpan<char> id) =>
        (id.Contains('.') || id.Contains('+'))
        && Words.TryReal(id, out var value)
        && double.IsInteger(value)
        && value is >= 0 and < 1e15
            ? (long)value
            : null;

    /// <summary>Without letter case, full-width forms, padding, a final point or leading zeros.</summary>
    private static string Fold(string name)
    {
        var folded = string.Concat(
                name.Select(letter => letter is >= '\uFF01' and <= '\uFF5E' ? (char)(letter - 0xFEE0) : letter)
            )
            .Trim()
            .TrimEnd('.')
            .ToUpperInvariant();
        return Words.TryWhole(folded, out _) ? folded.TrimStart('0').PadLeft(1, '0') : folded;
    }
}
