using System.Globalization;
using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Rows;

/// <summary>
/// The ids in a table, where nothing declares the vertices and so each other spelling of one would make a new vertex.
/// </summary>
internal sealed class TableIds(GraphInput input, IEnumerable<string> sampled)
{
    private const int MostCompared = 100_000;
    private const int MostStrayTexts = 2;

    // Unicode's full-width forms of '!' to '~', in the same order.
    private const char FirstFullWidth = '\uFF01';
    private const char LastFullWidth = '\uFF5E';

    private readonly bool _areNumbers = sampled.All(id => Words.TryWhole(id, out _) || IsSpelledAsReal(id, out _));
    private IdOnLine? _firstRespelled;
    private IdOnLine? _firstText;
    private int _texts;
    private int _numbers;

    public VertexIds Ids { get; } = new(input.Text);

    /// <inheritdoc cref="VertexIds.CodeOf"/>
    public int CodeOf(ReadOnlySpan<char> id)
    {
        if (Words.TryWhole(id, out _))
        {
            _numbers++;
            return Ids.CodeOf(id);
        }

        if (_areNumbers && IsSpelledAsReal(id, out var number))
        {
            _firstRespelled ??= new IdOnLine(id.ToString(), input.Text.Number);
            return CodeOf(number.ToString(CultureInfo.InvariantCulture));
        }

        _texts++;
        _firstText ??= new IdOnLine(id.ToString(), input.Text.Number);
        return Ids.CodeOf(Accents.Compose(id));
    }

    /// <summary>Points out the ids that may not be what they seem.</summary>
    public void Finish()
    {
        if (_firstRespelled is not null)
        {
            input.Notices.Add($"read ids such as {_firstRespelled.Quoted} as whole numbers");
        }

        if (_firstText is not null && _texts <= MostStrayTexts && _numbers > 2 * _texts)
        {
            input.Notices.Add($"took {_firstText.Quoted} for a vertex, though nearly all ids are numbers");
        }

        NoteFirstLookAlikes();
    }

    // pandas, NumPy and R can write a whole number as 2.0, 2.000e+00 or 1e+05.
    private static bool IsSpelledAsReal(ReadOnlySpan<char> id, out long number)
    {
        number = 0;
        return id.ContainsAny('.', '+') && Words.TryWholeReal(id, out number);
    }

    /// <summary>Without letter case, full-width forms, padding, a final point or leading zeros.</summary>
    private static string Fold(string name)
    {
        var folded = string.Concat(name.Select(ToNormalWidth)).Trim().TrimEnd('.').ToUpperInvariant();
        return Words.TryWhole(folded, out _) ? folded.TrimStart('0').PadLeft(1, '0') : folded;
    }

    private static char ToNormalWidth(char letter) =>
        letter is >= FirstFullWidth and <= LastFullWidth ? (char)(letter - FirstFullWidth + '!') : letter;

    private void NoteFirstLookAlikes()
    {
        var namesByFolded = new Dictionary<string, string>();
        foreach (var name in Ids.Names.Take(MostCompared))
        {
            var folded = Fold(name);
            var isNumberInUse = VertexIds.IsPlainNumber(folded, out var number) && Ids.HasNumber(number);
            var twin = isNumberInUse ? folded : namesByFolded.GetValueOrDefault(folded);
            if (twin is not null)
            {
                input.Notices.Add(
                    $"kept {Phrase.Quote(twin)} and {Phrase.Quote(name)} as different vertices, though they look alike"
                );
                return;
            }

            namesByFolded.Add(folded, name);
        }
    }

    private sealed record IdOnLine(string Id, int Line)
    {
        public string Quoted => $"{Phrase.Quote(Id)} (line {Line})";
    }
}
