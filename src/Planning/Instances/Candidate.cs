using System.Text.Json.Nodes;
using CstGrid.Core.Problems;

namespace CstGrid.Planning.Instances;

/// <summary>An instance as one entry describes it, before repeats are merged.</summary>
/// <param name="Copy">The generator's seed, or the position in a file of many graphs.</param>
internal sealed record Candidate(Family Family, long? Copy, Instance Instance, long? ProvenOptimum)
{
    public string Name { get; } = Copy is null ? Family.Name : $"{Family.Name}#{Copy}";

    public string Attributes => Copy is null ? Family.Json : $"{Family.Json[..^1]},\"copy\":{Copy}}}";
}

/// <summary>What the copies of a generated instance share, or the graphs of one file.</summary>
internal sealed class Family(string name, string? generator, JsonObject attributes)
{
    public string Name { get; } = name;

    public string? Generator { get; } = generator;

    /// <summary>Equal exactly when two families are made in the same way.</summary>
    public string Json { get; } = attributes.ToJsonString();

    /// <summary>The value of a generator parameter or numeric read option, by its JSON key.</summary>
    public decimal? NumberOf(string key) =>
        attributes[key] is JsonValue value && value.TryGetValue(out decimal number) ? number : null;
}
