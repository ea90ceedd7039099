using System.Text.Json;
using CstGrid.Analysis.Tables;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Judging;

/// <summary>Makes a dimension of each attribute that some instance of a sweep has.</summary>
internal static class AttributeDimensions
{
    /// <param name="skipped">The attributes that have a dimension already.</param>
    /// <param name="parameters">An attribute with the name of one of these gets a prefix.</param>
    public static IReadOnlyList<Dimension> Of(SweepOutline sweep, string[] skipped, IReadOnlyList<Dimension> parameters)
    {
        var byInstance = sweep.Instances.Select(instance => JsonElement.Parse(instance.Attributes)).ToArray();
        var keys = byInstance
            .SelectMany(attributes => attributes.EnumerateObject())
            .Select(attribute => attribute.Name);

        List<Dimension> dimensions = [];
        foreach (var key in keys.Except(skipped))
        {
            var isTaken = key == "seed" || parameters.Any(parameter => parameter.Name == key);
            var name = isTaken ? $"instance_{key}" : key;
            var values = byInstance.Select(attributes => ValueOf(attributes, key)).ToArray();
            dimensions.Add(Create(name, values));
        }

        return dimensions;
    }

    private static Dimension Create(string name, JsonElement?[] values)
    {
        if (values.All(value => value?.ValueKind is null or JsonValueKind.Number))
        {
            var numbers = values.Select(value => (object?)value?.GetDouble());
            return new Dimension(name, ColumnType.Number, ofInstance: true, numbers);
        }

        return new Dimension(name, ColumnType.Text, ofInstance: true, values.Select(value => value?.ToString()));
    }

    private static JsonElement? ValueOf(JsonElement attributes, string key) =>
        attributes.TryGetProperty(key, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;
}
