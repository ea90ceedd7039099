using System.Buffers;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Building;

/// <summary>Finds ids that differ only in the kind of space, which no eye can tell apart.</summary>
internal sealed class OddSpaces
{
    private const int MostCompared = 100_000;
    private const string Invisible = "\u00AD\u200B\u2060\uFEFF";
    private const string Blank =
        "\t\n\u00A0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A\u202F\u205F\u3000";

    private static readonly SearchValues<char> Odd = SearchValues.Create(Invisible + Blank);

    private readonly List<string> _ids = [];

    /// <summary>Is told each id once.</summary>
    public void Note(ReadOnlySpan<char> id)
    {
        if (id.ContainsAny(Odd) && _ids.Count < MostCompared)
        {
            _ids.Add(id.ToString());
        }
    }

    /// <returns>A notice about the first such pair, or null.</returns>
    public string? Describe(Func<string, bool> isId)
    {
        Dictionary<string, string> idsByPlain = [];
        foreach (var id in _ids)
        {
            var plain = WithPlainSpaces(id);
            var twin = isId(plain) ? plain : idsByPlain.GetValueOrDefault(plain);
            if (twin is not null)
            {
                return $"kept {Show(twin)} and {Show(id)} as different vertices, though only their spaces differ";
            }

            idsByPlain.Add(plain, id);
        }

        return null;
    }

    private static string WithPlainSpaces(string id)
    {
        var visible = id.Where(letter => !Invisible.Contains(letter, StringComparison.Ordinal));
        return string.Concat(visible.Select(letter => Odd.Contains(letter) ? ' ' : letter)).Trim();
    }

    private static string Show(string id) =>
        Phrase.Quote(string.Concat(id.Select(letter => Odd.Contains(letter) ? $"<U+{(int)letter:X4}>" : $"{letter}")));
}
