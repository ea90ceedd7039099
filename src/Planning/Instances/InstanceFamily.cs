using System.Text.Json.Nodes;

namespace CstGrid.Planning.Instances;

/// <summary>What the copies of a generated instance share, or the graphs of one file.</summary>
internal sealed class InstanceFamily(string name, string? generator, JsonObject attributes)
{
    public string Name { get; } = name;

    /// <summary>Null for a file.</summary>
    public string? Generator { get; } = generator;

    /// <summary>Equal exactly when two families are made in the same way.</summary>
    public string Json { get; } = attributes.ToJsonString();

    /// <summary>The value of a generator parameter or numeric read option, by its JSON key.</summary>
    public decimal? NumberOf(string key)
    {
        if (attributes[key] is JsonValue value && value.TryGetValue(out decimal number))
        {
            return number;
        }

        return null;
    }
}
