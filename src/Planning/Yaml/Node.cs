namespace CstGrid.Planning.Yaml;

/// <summary>A YAML value with the line it starts on. Scalars stay text until their use is known.</summary>
public abstract class Node(int line)
{
    public int Line { get; } = line;

    /// <summary>The number of values within it, counting an alias as what it stands for.</summary>
    public abstract long Size { get; }

    /// <summary>What it is, for a message.</summary>
    public abstract string Description { get; }

    /// <summary>A list's items. Anything else stands for a list of one.</summary>
    public virtual IReadOnlyList<Node> Items => [this];
}

/// <param name="text">Null for YAML's null, which includes a key with nothing after it.</param>
internal sealed class ScalarNode(int line, string? text) : Node(line)
{
    public string? Text { get; } = text;

    public override long Size => 1;

    public override string Description => Text is null ? "nothing" : $"'{Text}'";
}

internal sealed class ListNode(int line, IReadOnlyList<Node> items) : Node(line)
{
    public override IReadOnlyList<Node> Items { get; } = items;

    public override long Size { get; } = 1 + items.Sum(item => item.Size);

    public override string Description => Items.Count == 0 ? "an empty list" : "a list";
}

internal sealed class MapNode(int line, IReadOnlyList<Field> fields) : Node(line)
{
    public IReadOnlyList<Field> Fields { get; } = fields;

    public override long Size { get; } = 1 + fields.Sum(entry => entry.Value.Size);

    public override string Description => Fields.Count == 0 ? "{}" : "keys with values";

    public Field? this[string key] => Fields.FirstOrDefault(entry => entry.Key == key);
}

/// <param name="Written">The key as its author spelled it.</param>
public sealed record Field(string Written, int Line, Node Value)
{
    /// <summary>The key in lower case, with hyphens for underscores.</summary>
    public string Key { get; } = Written.Trim().ToLowerInvariant().Replace('_', '-');
}
