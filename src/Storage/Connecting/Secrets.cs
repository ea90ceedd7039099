using System.Text.RegularExpressions;

namespace CstGrid.Storage.Connecting;

public static partial class Secrets
{
    /// <summary>Hides passwords in text that may quote an address, such as the complaint about a misspelt flag.</summary>
    public static string Redact(string text) =>
        text.Contains('@', StringComparison.Ordinal) || text.Contains('=', StringComparison.Ordinal)
            ? PasswordSetting().Replace(PasswordInUrl().Replace(text, "$1***@"), "$1***")
            : text;

    [GeneratedRegex(@"(://[^:/\s]*:).*@")]
    private static partial Regex PasswordInUrl();

    [GeneratedRegex(@"((?:password|pwd|psw)\s*=).*", RegexOptions.IgnoreCase)]
    private static partial Regex PasswordSetting();
}
