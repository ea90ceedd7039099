using System.Globalization;

namespace CstGrid.Formats.Text;

/// <summary>The words of the current line, taken from left to right.</summary>
internal ref struct Words(LineReader text, ReadOnlySpan<char> line)
{
    private ReadOnlySpan<char> _rest = line.Trim();

    public Words(LineReader text)
        : this(text, text.Line) { }

    public readonly ReadOnlySpan<char> Rest => _rest;

    public readonly bool Any => !_rest.IsEmpty;

    /// <summary>
    /// Parses digits alone. A number too long for 64 bits becomes the largest that fits, for a limit to refuse.
    /// </summary>
    public static bool TryWhole(ReadOnlySpan<char> word, out long value)
    {
        value = 0;
        foreach (var letter in word)
        {
            if (!char.IsAsciiDigit(letter))
            {
                return false;
            }

            value = value < (long.MaxValue / 10) - 1 ? (10 * value) + (letter - '0') : long.MaxValue;
        }

        return !word.IsEmpty;
    }

    public static bool TryReal(ReadOnlySpan<char> word, out double value)
    {
        var isDecimal = double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        return isDecimal ? double.IsFinite(value) : HexFloat.TryParse(word, out value);
    }

    /// <summary>Parses a whole number from 0 up that may be spelled as a real one, such as 2.0 or 1e+05.</summary>
    public static bool TryWholeReal(ReadOnlySpan<char> word, out long value)
    {
        var isWhole = TryReal(word, out var real) && double.IsInteger(real) && real is >= 0 and < 1e15;
        value = isWhole ? (long)real : 0;
        return isWhole;
    }

    public static bool Same(ReadOnlySpan<char> word, string keyword) =>
        word.Equals(keyword, StringComparison.OrdinalIgnoreCase);

    /// <returns>The next word, which is empty at the end of the line.</returns>
    public ReadOnlySpan<char> Next()
    {
        var length = 0;
        while (length < _rest.Length && !char.IsWhiteSpace(_rest[length]))
        {
            length++;
        }

        var word = _rest[..length];
        _rest = _rest[length..].TrimStart();
        return word;
    }

    public ReadOnlySpan<char> Required(string what)
    {
        if (!Any)
        {
            throw text.Error($"the line ends where {what} should be; is the file truncated?");
        }

        return Next();
    }

    public long Whole(string what)
    {
        var word = Required(what);
        if (!TryWhole(word, out var value))
        {
            throw text.Error($"expected {what}, found {Phrase.Quote(word)}");
        }

        return value;
    }
}
