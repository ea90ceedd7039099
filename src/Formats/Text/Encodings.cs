using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace CstGrid.Formats.Text;

/// <summary>Tells a file's encoding from its first bytes.</summary>
internal static partial class Encodings
{
    static Encodings() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <returns>An encoding that throws on invalid bytes, or null for an unknown name.</returns>
    public static Encoding? Find(string name)
    {
        var spelled = name.Trim().ToLowerInvariant() switch
        {
            "utf8" or "utf-8-sig" => "utf-8",
            "latin-1" => "latin1",
            "latin-2" => "latin2",
            var other => other,
        };
        try
        {
            if (int.TryParse(spelled.AsSpan().TrimStart("cp"), CultureInfo.InvariantCulture, out var page) && page > 0)
            {
                return Encoding.GetEncoding(page, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
            }

            return Encoding.GetEncoding(spelled, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>
    /// A byte-order mark comes first, then the user's choice, the pattern of zero bytes, an XML declaration and UTF-8.
    /// </summary>
    public static Encoding Detect(ReadOnlySpan<byte> head, Encoding? chosen, DecoderFallback notUtf8) =>
        FromByteOrderMark(head, notUtf8) ?? chosen ?? FromZeroBytes(head) ?? FromXmlDeclaration(head) ?? Utf8(notUtf8);

    private static Encoding Utf8(DecoderFallback fallback) =>
        Encoding.GetEncoding("utf-8", EncoderFallback.ExceptionFallback, fallback);

    private static Encoding? FromByteOrderMark(ReadOnlySpan<byte> head, DecoderFallback notUtf8) =>
        head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Utf8(notUtf8),
            [0xFF, 0xFE, 0, 0, ..] => Find("utf-32le"),
            [0, 0, 0xFE, 0xFF, ..] => Find("utf-32be"),
            [0xFF, 0xFE, ..] => Find("utf-16le"),
            [0xFE, 0xFF, ..] => Find("utf-16be"),
            _ => null,
        };

    // Whatever the script of its names, a file's digits, separators and line ends have a zero high byte.
    private static Encoding? FromZeroBytes(ReadOnlySpan<byte> head)
    {
        var evenZeros = 0;
        var oddZeros = 0;
        for (var index = 0; index + 1 < head.Length; index += 2)
        {
            evenZeros += head[index] == 0 ? 1 : 0;
            oddZeros += head[index + 1] == 0 ? 1 : 0;
        }

        if (Math.Max(evenZeros, oddZeros) <= Math.Max(1, head.Length / 20))
        {
            return null;
        }

        if (oddZeros > 2 * evenZeros)
        {
            return Find("utf-16le");
        }

        return evenZeros > 2 * oddZeros ? Find("utf-16be") : null;
    }

    private static Encoding? FromXmlDeclaration(ReadOnlySpan<byte> head)
    {
        if (!head.StartsWith("<?xml"u8))
        {
            return null;
        }

        var declaration = XmlEncoding().Match(Encoding.Latin1.GetString(head));
        if (!declaration.Success)
        {
            return null;
        }

        // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
        var encoding = Find(declaration.Groups[1].Value);
        return encoding is UnicodeEncoding or UTF32Encoding or UTF8Encoding or ASCIIEncoding ? null : encoding;
    }

    [GeneratedRegex("""^<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")]
    private static partial Regex XmlEncoding();
}
