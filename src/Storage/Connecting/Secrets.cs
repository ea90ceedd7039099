using System.Text.RegularExpressions;

namespace CstGrid.Storage.Connecting;

/// <summary>Keeps passwords out of messages and logs.</summary>
public static partial class Secrets
{
    /// <summary>
    /// Hides passwords in text that may quote an address, such as the complaint about a misspelt flag.
    /// </summary>
    public static string Redact(string text)
    {
        if (!text.Contains('@', StringComparison.Ordinal) && !text.Contains('=', StringComparison.Ordinal))
        {
            return text;
        }

        var withSafeUrls = PasswordInUrl().Replace(text, "$1***@");
        return PasswordSetting().Replace(withSafeUrls, "$1***");
    }

    // A password may hold anything, so all up to the last @ goes. The word PASSWORD of our own hints is none,
    // and neither is a port, unless an @ follows within the same word.
    [GeneratedRegex(@"(://[^:/\s\[]*:)(?!PASSWORD@HOST\b)(?:(?=\S*@)|(?![0-9]+(?:[/,]|:\s))).*@")]
    private static partial Regex PasswordInUrl();

    [GeneratedRegex(@"((?:password|pwd|psw)\s*=).*", RegexOptions.IgnoreCase)]
    private static partial Regex PasswordSetting();
}
