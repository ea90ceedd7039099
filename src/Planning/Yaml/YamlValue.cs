namespace CstGrid.Planning.Yaml;

/// <summary>A YAML value with the line it starts on. Scalars stay text until their use is known.</summary>
internal abstract class YamlValue(int line)
{
    public int Line { get; } = line;

    /// <summary>The number of values within it, counting an alias as what it stands for.</summary>
    public abstract long Size { get; }

    /// <summary>What it is, for a message.</summary>
    public abstract string Description { get; }

    /// <summary>A list's items. Anything else stands for a list of one.</summary>
    public virtual IReadOnlyList<YamlValue> Items => [this];

    /// <summary>True for YAML's null, which includes a key with nothing after it.</summary>
    public bool IsNull => this is YamlScalar { Text: null };
}

/// <param name="text">Null for YAML's null.</param>
internal sealed class YamlScalar(int line, string? text) : YamlValue(line)
{
    public string? Text { get; } = text;

    public override long Size => 1;

    public override string Description => Text is null ? "nothing" : $"'{Text}'";
}

internal sealed class YamlList(int line, IReadOnlyList<YamlValue> items) : YamlValue(line)
{
    public override IReadOnlyList<YamlValue> Items { get; } = items;

    public override long Size { get; } = 1 + items.Sum(item => item.Size);

    public override string Description => Items.Count == 0 ? "an empty list" : "a list";
}

internal sealed class YamlMap(int line, IReadOnlyList<YamlField> fields) : YamlValue(line)
{
    public IReadOnlyList<YamlField> Fields { get; } = fields;

    public override long Size { get; } = 1 + fields.Sum(entry => entry.Value.Size);

    public override string Description => Fields.Count == 0 ? "{}" : "keys with values";

    public YamlField? this[string key] => Fields.FirstOrDefault(entry => entry.Key == key);
}

/// <summary>One key of a map, with its value.</summary>
/// <param name="WrittenKey">The key as its author spelled it.</param>
internal sealed record YamlField(string WrittenKey, int Line, YamlValue Value)
{
    /// <summary>The key in lower case, with hyphens for underscores.</summary>
    public string Key { get; } = WrittenKey.Trim().ToLowerInvariant().Replace('_', '-');
}
