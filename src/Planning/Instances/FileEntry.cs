using System.Text.Json.Nodes;
using CstGrid.Formats;
using CstGrid.Formats.Loading;
using CstGrid.Planning.Checks;
using CstGrid.Planning.Fields;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.Instances;

/// <summary>An item under <c>instances</c> that names graph files.</summary>
internal sealed class FileEntry : InstanceEntry
{
    public const string Key = "file";

    private static readonly string[] KnownKeys =
    [
        Key,
        .. CommonKeys,
        ReadOption.Uncertainty.Name,
        .. ReadOption.All.Select(option => option.Name),
    ];

    private readonly FileContext _context;
    private readonly List<string> _paths;
    private readonly ValueSet? _uncertainties;
    private readonly List<(ReadOption Option, string Text)> _changedOptions = [];
    private GraphReadOptions _options;

    public FileEntry(YamlMap entry, FileContext context, Findings findings, CancellationToken cancellation)
        : base(entry, findings)
    {
        _context = context;
        _options = new GraphReadOptions { Problem = context.Problem };

        var mistakesBefore = findings.MistakeCount;
        UnknownKeys.Check(entry, KnownKeys, "a file item", findings);
        _uncertainties = context.ReadUncertainty(entry[ReadOption.Uncertainty.Name]);
        foreach (var option in ReadOption.All)
        {
            ApplyOption(option, entry[option.Name], findings);
        }

        // Reading with an option missing would only add mistakes that follow from that one.
        var areOptionsSound = findings.MistakeCount == mistakesBefore;
        var found = FindFiles(entry[Key]!, findings, cancellation);
        _paths = areOptionsSound ? found : [];
        if (Name is null)
        {
            _paths.ForEach(context.Names.Add);
        }
    }

    public override double Count => _paths.Count * (_uncertainties?.Count ?? 1);

    public override IEnumerable<LoadedInstance> Load(Findings findings, CancellationToken cancellation)
    {
        foreach (var path in _paths)
        {
            foreach (var uncertainty in Uncertainties())
            {
                cancellation.ThrowIfCancellationRequested();
                var options = _options with { Uncertainty = uncertainty };
                var graphs = findings.Try(Line, () => GraphFile.Read(PathForMessages(path), options));
                if (graphs is null)
                {
                    break;
                }

                ReaderNotices.PassOn(graphs, NameOf(path), findings);
                var family = FamilyOf(path, uncertainty);
                foreach (var (index, graph) in graphs.Index())
                {
                    long? copy = graphs.Count > 1 ? index + 1 : null;
                    yield return new LoadedInstance(family, copy, graph.Instance, ProvenOptimum: null)
                    {
                        Coordinates = graph.Coordinates,
                    };
                }
            }
        }
    }

    /// <summary>Relative if the file is below the working folder, unless that could mean standard input.</summary>
    private static string PathForMessages(string path)
    {
        var relative = Path.GetRelativePath(".", path);
        return relative.StartsWith('.') || relative.StartsWith('-') ? path : relative;
    }

    /// <returns>Null when there was a mistake.</returns>
    private static string? ReadOptionText(ReadOption option, YamlField field, Findings findings)
    {
        // A separator may be a blank, which is refused as a text.
        if (field.Value is YamlScalar { Text.Length: 1 } character)
        {
            return character.Text;
        }

        // Columns may be a list as well as "a,b".
        if (field.Value is YamlList && option.TakesColumns)
        {
            return string.Join(',', field.Texts(findings).Select(item => item.Text));
        }

        return field.Text(findings);
    }

    private void ApplyOption(ReadOption option, YamlField? field, Findings findings)
    {
        if (field is null)
        {
            return;
        }

        var text = ReadOptionText(option, field, findings);
        if (text is null)
        {
            return;
        }

        // An option that is set to its default describes the same instance as one that is left out.
        var applied = findings.Try(field.Line, () => option.Apply(_options, text));
        if (applied is not null && applied != _options)
        {
            _options = applied;
            _changedOptions.Add((option, text));
        }
    }

    private List<string> FindFiles(YamlField patterns, Findings findings, CancellationToken cancellation)
    {
        List<string> paths = [];
        foreach (var (pattern, line) in patterns.Texts(findings))
        {
            var found = findings.Try(line, () => _context.Find(pattern, cancellation));
            paths.AddRange(found ?? []);
        }

        return paths;
    }

    /// <summary>Without any uncertainty, each file is read once, with null.</summary>
    private IEnumerable<decimal?> Uncertainties() =>
        _uncertainties is null ? [null] : _uncertainties.Expand().Cast<decimal?>();

    private string NameOf(string path) => Name ?? _context.Names.NameOf(path);

    private InstanceFamily FamilyOf(string path, decimal? uncertainty)
    {
        var name = NameOf(path);
        var attributes = new JsonObject { ["file"] = _context.Relative(path) };
        foreach (var (option, text) in _changedOptions)
        {
            if (option.NamesInstance)
            {
                name += option.IsSwitch ? $":{option.Name}" : $":{option.Name}={text}";
            }

            var jsonKey = option.Name.Replace('-', '_');
            attributes[jsonKey] = option.IsSwitch ? true : text;
        }

        if (uncertainty is not null)
        {
            name += $":{ReadOption.Uncertainty.Name}={uncertainty.Value}";
            attributes[ReadOption.Uncertainty.Key] = uncertainty.Value;
        }

        return new InstanceFamily(name, generator: null, attributes);
    }
}
