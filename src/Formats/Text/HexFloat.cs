using System.Globalization;
using System.Text.RegularExpressions;

namespace CstGrid.Formats.Text;

/// <summary>Numbers such as 0x1.8p+1, as C's %a, Python's float.hex and graph-tool write them.</summary>
internal static partial class HexFloat
{
    private const int BitsPerDigit = 4;

    public static bool TryParse(ReadOnlySpan<char> word, out double value)
    {
        value = 0;
        var match = word.ContainsAny('x', 'X') ? Spelling().Match(word.Trim().ToString()) : Match.Empty;
        if (!match.Success)
        {
            return false;
        }

        var fraction = match.Groups["fraction"].Value;
        var digits = match.Groups["whole"].Value + fraction;
        var significand = UInt128.Parse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);
        var exponent = int.Parse(match.Groups["exponent"].ValueSpan, CultureInfo.InvariantCulture);
        var magnitude = Math.ScaleB((double)significand, exponent - (BitsPerDigit * fraction.Length));
        value = match.Groups["sign"].Value == "-" ? -magnitude : magnitude;
        return double.IsFinite(value);
    }

    // The exponent is required, since 0x1F alone is more often an id.
    [GeneratedRegex(
        @"^(?<sign>[-+]?)0x(?<whole>[0-9a-f]{1,16})(\.(?<fraction>[0-9a-f]{0,16}))?p(?<exponent>[-+]?[0-9]{1,5})$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Spelling();
}
