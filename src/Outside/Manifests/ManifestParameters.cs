using System.Text.RegularExpressions;
using CstGrid.Core;
using CstGrid.Core.Parameters;
using YamlDotNet.RepresentationModel;

namespace CstGrid.Outside.Manifests;

/// <summary>Reads what a manifest has under <c>parameters</c>.</summary>
internal static partial class ManifestParameters
{
    // A double holds every whole number up to this.
    private const decimal Unbounded = 1_000_000_000_000_000;
    private const int MostNameLength = 40;

    private static readonly string[] Types = ["whole", "number", "duration", "choice"];
    private static readonly string[] Keys = ["type", "default", "min", "max", "values", "description"];

    // Flags of the protocol, keys of sweep files, and the columns that results are grouped by.
    private static readonly string[] Reserved =
    [
        "instance",
        "seed",
        "seeds",
        "solver",
        "sample",
        "generate",
        "group",
        "instance-group",
        "vertices",
        "edges",
        "parameters",
        "revision",
        "solver-revision",
    ];

    /// <summary>In the order of the program's flags.</summary>
    public static IReadOnlyList<Parameter> Read(ManifestText text, YamlNode? node)
    {
        List<Parameter> parameters = [CommonParameters.TimeLimit];
        if (node is YamlMappingNode map)
        {
            parameters.AddRange(map.Children.Select(entry => ReadOne(text, ReadName(text, entry.Key), entry.Value)));
        }
        else if (node is not (null or YamlSequenceNode { Children.Count: 0 }))
        {
            throw text.Mistake(node, "parameters needs names with types, such as 'heat: {type: number, default: 1}'");
        }

        return [.. parameters, CommonParameters.Memory];
    }

    private static string ReadName(ManifestText text, YamlNode node)
    {
        var name = text.Scalar(node, "a parameter's name");
        if (!ParameterName().IsMatch(name) || name.Length > MostNameLength)
        {
            throw text.Mistake(
                node,
                $"'{name}' is no parameter name; write up to {MostNameLength} small letters, digits and hyphens, "
                    + "as in start-heat"
            );
        }

        if (name == CommonParameters.TimeLimit.Name || name == CommonParameters.Memory.Name)
        {
            throw text.Mistake(node, $"every outside solver has {name} already; set it in the sweep file");
        }

        return Reserved.Contains(name)
            ? throw text.Mistake(node, $"the name '{name}' is reserved; choose another")
            : name;
    }

    private static Parameter ReadOne(ManifestText text, string name, YamlNode node)
    {
        var fields = text.Fields(node, $"parameter {name}", Keys);
        if (!fields.TryGetValue("type", out var typeNode))
        {
            throw text.Mistake(node, $"parameter {name} needs a type: {string.Join(", ", Types)}");
        }

        var type = text.Scalar(typeNode, "type").Trim().ToLowerInvariant();
        if (!Types.Contains(type))
        {
            throw text.Mistake(typeNode, $"there is no type '{type}'; {Spelling.Hint(type, Types)}");
        }

        var kind = Enum.Parse<ParameterKind>(type, ignoreCase: true);
        string[] misplaced = kind == ParameterKind.Choice ? ["min", "max"] : ["values"];
        if (misplaced.FirstOrDefault(fields.ContainsKey) is { } key)
        {
            throw text.Mistake(fields[key], $"a {type} has no '{key}'");
        }

        var help = fields.TryGetValue("description", out var description)
            ? ManifestReader.OneLine(text.Scalar(description, "description"))
            : $"Passed as --{name}.";
        var parameter =
            kind == ParameterKind.Choice
                ? ReadChoice(text, name, fields.GetValueOrDefault("values") ?? node, help)
                : ReadRange(text, new Parameter(name, kind, Default: null, -Unbounded, Unbounded, help), fields);
        return parameter with { Default = ValueOf(text, fields, "default", parameter.Parse) };
    }

    private static Parameter ReadChoice(ManifestText text, string name, YamlNode values, string help)
    {
        if (values is not YamlSequenceNode list)
        {
            throw text.Mistake(values, $"parameter {name} needs a list, such as 'values: [linear, geometric]'");
        }

        string[] choices = [.. list.Children.Select(item => text.Scalar(item, "each item of values"))];
        return text.At(values, () => Parameter.OfChoices(name, choices, defaultChoice: null, help));
    }

    private static Parameter ReadRange(ManifestText text, Parameter widest, Dictionary<string, YamlNode> fields)
    {
        if (widest.Kind == ParameterKind.Duration)
        {
            widest = widest with { Min = 0 };
        }

        var min = ValueOf(text, fields, "min", widest.Parse) ?? widest.Min;
        var max = ValueOf(text, fields, "max", widest.Parse) ?? widest.Max;
        if (min > max)
        {
            throw text.Mistake(fields["min"], $"the min of {widest.Name} is above its max");
        }

        return widest with
        {
            Min = min,
            Max = max,
        };
    }

    private static decimal? ValueOf(
        ManifestText text,
        Dictionary<string, YamlNode> fields,
        string key,
        Func<string, decimal> parse
    )
    {
        if (!fields.TryGetValue(key, out var node))
        {
            return null;
        }

        var written = text.Scalar(node, key);
        return text.At(node, () => parse(written));
    }

    [GeneratedRegex(@"^[a-z][a-z0-9]*(-[a-z0-9]+)*\z")]
    private static partial Regex ParameterName();
}
