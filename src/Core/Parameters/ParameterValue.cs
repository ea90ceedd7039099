using CstGrid.Core.Problems;

namespace CstGrid.Core.Parameters;

/// <summary>A parameter's value, which may grow with the instance.</summary>
/// <param name="Number">The value itself, or the amount for each vertex or edge. Of a choice, its position.</param>
/// <param name="Scaling">What the number is multiplied by.</param>
public readonly record struct ParameterValue(decimal Number, Scaling Scaling = Scaling.None)
{
    // Small enough to multiply by any graph's size without overflow.
    private const decimal LargestRate = 1_000_000_000_000_000;

    private static readonly (Scaling Scaling, string Suffix, string JsonKey)[] Spellings =
    [
        (Scaling.PerVertex, "/vertex", "per_vertex"),
        (Scaling.PerEdge, "/edge", "per_edge"),
    ];

    /// <summary>True when the value depends on the instance.</summary>
    public bool IsScaled => Scaling != Scaling.None;

    /// <summary>Describes the amounts for each vertex or edge that a parameter takes. They need not be whole.</summary>
    public static Parameter RateOf(Parameter parameter) =>
        parameter with
        {
            Kind = parameter.Kind == ParameterKind.Whole ? ParameterKind.Number : parameter.Kind,
            Default = null,
            Min = parameter.Min < 0 ? -LargestRate : 0,
            Max = LargestRate,
        };

    /// <summary>Reads what <see cref="Parameter.Parse"/> does, and also "0.1/vertex" or "5ms/edge".</summary>
    /// <exception cref="InputException">The text is no value of the parameter.</exception>
    public static ParameterValue Parse(Parameter parameter, string text)
    {
        var trimmed = text.TrimEnd();
        foreach (var (scaling, suffix, _) in Spellings)
        {
            if (parameter.Kind != ParameterKind.Choice && trimmed.EndsWith(suffix, StringComparison.OrdinalIgnoreCase))
            {
                return new ParameterValue(RateOf(parameter).Parse(trimmed[..^suffix.Length]), scaling);
            }
        }

        return new ParameterValue(parameter.Parse(text));
    }

    /// <summary>
    /// What the value comes to on a graph, whether or not that is in the parameter's range. A whole number is rounded
    /// to the nearest, and a half away from zero.
    /// </summary>
    public decimal On(Parameter parameter, int vertices, int edges)
    {
        if (!IsScaled)
        {
            return Number;
        }

        var product = Number * (Scaling == Scaling.PerVertex ? vertices : edges);
        var isWhole = parameter.Kind == ParameterKind.Whole;
        return Units.Trim(isWhole ? Math.Round(product, MidpointRounding.AwayFromZero) : product);
    }

    /// <summary>Writes the value so that <see cref="Parse"/> reads it back.</summary>
    public string Format(Parameter parameter) => parameter.Format(Number) + (IsScaled ? Spelling().Suffix : "");

    /// <summary>The key of the amount, in the JSON object that holds a scaled value.</summary>
    internal string JsonKey() => Spelling().JsonKey;

    /// <returns>Null when the key is not that of a scaled value.</returns>
    internal static string? SuffixOfJsonKey(string key) => Spellings.FirstOrDefault(row => row.JsonKey == key).Suffix;

    private (Scaling Scaling, string Suffix, string JsonKey) Spelling() => Spellings[(int)Scaling - 1];
}
