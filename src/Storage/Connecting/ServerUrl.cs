using CstGrid.Core;

namespace CstGrid.Storage.Connecting;

/// <summary>A URL with one host, taken apart.</summary>
/// <remarks>No complaint about it quotes it, since it may hold a password.</remarks>
public sealed class ServerUrl
{
    internal const string EscapingHint = "in a password, write @ as %40, / as %2F, ? as %3F and # as %23";

    private readonly Uri _uri;

    /// <param name="role">What the server is to the user, such as "broker".</param>
    public ServerUrl(string text, string role, string example)
    {
        // An unescaped / ? or # ends the authority early, and part of the password would pass for the host or path.
        if (
            !Uri.TryCreate(text, UriKind.Absolute, out var uri)
            || uri.Fragment.Length > 0
            || uri.PathAndQuery.Contains('@', StringComparison.Ordinal)
        )
        {
            throw new InputException($"the {role} URL must look like {example}; {EscapingHint}");
        }

        _uri = uri;
    }

    public string Scheme => _uri.Scheme;

    public string? Host => _uri.Host.Length > 0 ? _uri.IdnHost : null;

    public int? Port => _uri.Port > 0 ? _uri.Port : null;

    public string? User => Unescaped(_uri.UserInfo.Split(':', 2)[0]);

    public string? Password => Unescaped(_uri.UserInfo.Split(':', 2).ElementAtOrDefault(1));

    public string? Path => Unescaped(_uri.AbsolutePath.TrimStart('/'));

    /// <summary>The query's options, with their keys in lower case.</summary>
    public IEnumerable<(string Key, string Value)> Options =>
        _uri.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries).Select(ParseOption);

    private static (string Key, string Value) ParseOption(string option)
    {
        var parts = option.Split('=', 2);
        var key = parts[0].ToLowerInvariant();
        var value = Unescaped(parts.ElementAtOrDefault(1)) ?? "";
        return (key, value);
    }

    private static string? Unescaped(string? text) => string.IsNullOrEmpty(text) ? null : Uri.UnescapeDataString(text);
}
