using System.Text.Json;
using CstGrid.Core.Parameters;

namespace CstGrid.Storage.Results;

/// <summary>A parameter's value that depends on the instance, as <see cref="ParameterSet.ToJson"/> stored it.</summary>
/// <param name="IsRounded">True when the parameter takes whole numbers.</param>
public sealed record StoredScaledValue(ParameterValue Value, bool IsRounded)
{
    // The solver's own declaration may be gone, and only its kind matters here.
    private static readonly Parameter Whole = new(
        "whole",
        ParameterKind.Whole,
        Default: null,
        Min: 0,
        Max: 0,
        Help: ""
    );
    private static readonly Parameter Number = Whole with { Kind = ParameterKind.Number };

    /// <summary>What it came to.</summary>
    public decimal On(StoredInstance instance) =>
        Value.On(IsRounded ? Whole : Number, instance.Vertices, instance.Edges);

    internal static StoredScaledValue Read(JsonElement json)
    {
        var value = json.TryGetProperty("per_vertex", out var rate)
            ? new ParameterValue(rate.GetDecimal(), Scaling.PerVertex)
            : new ParameterValue(json.GetProperty("per_edge").GetDecimal(), Scaling.PerEdge);
        return new StoredScaledValue(value, json.TryGetProperty("rounded", out _));
    }
}
