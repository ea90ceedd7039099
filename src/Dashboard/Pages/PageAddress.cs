using System.Globalization;
using System.Text.Json;
using CstGrid.Core;

namespace CstGrid.Dashboard.Pages;

/// <summary>
/// A page with its query. All pages lie side by side, so this is also a relative link, and works under any path.
/// Addresses that mean the same are spelt the same.
/// </summary>
internal sealed class PageAddress
{
    private static readonly string[] FilterKeys = ["name", "where", "target", "metric", "unit"];
    private static readonly string[] Keys =
    [
        .. FilterKeys,
        "instance",
        "setting",
        "seed",
        "status",
        "sort",
        "order",
        "page",
        "table",
        "figure",
        "format",
    ];

    /// <param name="query">Unknown keys and empty values are dropped.</param>
    public PageAddress(string page, IEnumerable<(string Key, string Value)> query)
    {
        Page = page;
        Query =
        [
            .. query
                .Where(pair => Keys.Contains(pair.Key) && pair.Value.Length > 0)
                .Distinct()
                .OrderBy(pair => Array.IndexOf(Keys, pair.Key))
                .ThenBy(pair => pair.Value, StringComparer.Ordinal),
        ];
    }

    public string Page { get; }

    public IReadOnlyList<(string Key, string Value)> Query { get; }

    public string? this[string key] => All(key).FirstOrDefault();

    public static PageAddress OfSweep(string name) => new("sweep", [("name", name)]);

    public IEnumerable<string> All(string key) => Query.Where(pair => pair.Key == key).Select(pair => pair.Value);

    /// <summary>Another page of the same sweep, with the same filters.</summary>
    public PageAddress To(string page) => new(page, Query.Where(pair => FilterKeys.Contains(pair.Key)));

    /// <param name="value">Null removes the key.</param>
    public PageAddress With(string key, object? value)
    {
        var text = Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
        return new PageAddress(Page, Query.Where(pair => pair.Key != key).Append((key, text)));
    }

    /// <exception cref="InputException">It is there, and is no whole number.</exception>
    public T? Number<T>(string key)
        where T : struct, IParsable<T>
    {
        if (this[key] is not { } text)
        {
            return null;
        }

        return T.TryParse(text, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw new InputException($"{key} must be a whole number, not '{text}'");
    }

    /// <exception cref="InputException">It is there, and is none of the choices.</exception>
    public T? Choice<T>(string key)
        where T : struct, Enum
    {
        var words = Array.ConvertAll(Enum.GetValues<T>(), WordFor);
        return Word(key, words) is { } word ? Enum.GetValues<T>()[Array.IndexOf(words, word)] : null;
    }

    /// <inheritdoc cref="Choice"/>
    public string? Word(string key, params IReadOnlyList<string> choices)
    {
        var word = this[key];
        return word is null || choices.Contains(word)
            ? word
            : throw new InputException($"{key} must be one of {string.Join(", ", choices)}, not '{word}'");
    }

    public static string WordFor<T>(T choice)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());

    public override string ToString()
    {
        var pairs = Query.Select(pair => $"{pair.Key}={Uri.EscapeDataString(pair.Value)}");
        var path = Page.Length == 0 ? "./" : Page;
        return Query.Count == 0 ? path : $"{path}?{string.Join('&', pairs)}";
    }
}
