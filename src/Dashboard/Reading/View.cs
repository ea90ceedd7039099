using System.Collections.ObjectModel;

namespace CstGrid.Dashboard.Reading;

/// <summary>The part of a page that is worked out from a sweep's runs. It holds none of them.</summary>
internal sealed record View(string Html)
{
    /// <summary>Tells a page whether it has this one already.</summary>
    public string Id { get; } = Guid.NewGuid().ToString("N");

    /// <summary>True when it says only what is wrong with its address.</summary>
    public bool IsRefusal { get; init; }

    /// <summary>Its figures as SVG, by name.</summary>
    public IReadOnlyDictionary<string, string> Figures { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    public long Letters => Html.Length + Figures.Values.Sum(svg => (long)svg.Length);
}

/// <summary>What there is to show of a view just now.</summary>
/// <param name="View">Null until it has first been read.</param>
/// <param name="Age">Set when the sweep has changed since it was read.</param>
/// <param name="Fault">Why it could not be read.</param>
internal sealed record CachedView(View? View, TimeSpan? Age, string? Fault);
