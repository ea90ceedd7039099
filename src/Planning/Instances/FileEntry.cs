using System.Text.Json.Nodes;
using CstGrid.Formats;
using CstGrid.Formats.Loading;
using CstGrid.Planning.Fields;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.Instances;

internal sealed class FileEntry : InstanceEntry
{
    public const string Key = "file";

    private const int MaxNoticesPerFile = 8;

    private readonly FileContext _context;
    private readonly List<string> _paths = [];
    private readonly List<(ReadOption Option, string Text)> _given = [];
    private readonly ValueSet? _uncertainties;
    private GraphReadOptions _options;

    public FileEntry(MapNode entry, FileContext context, Findings findings, CancellationToken cancellation)
        : base(entry, findings)
    {
        var before = findings.MistakeCount;
        (_context, _options) = (context, new GraphReadOptions { Problem = context.Problem });
        entry.HasOnly(
            [Key, .. CommonKeys, ReadOption.Uncertainty.Name, .. ReadOption.All.Select(option => option.Name)],
            "a file item",
            findings
        );
        _uncertainties = context.ReadUncertainty(entry[ReadOption.Uncertainty.Name]);
        foreach (var option in ReadOption.All)
        {
            Apply(option, entry[option.Name], findings);
        }

        // Reading with an option missing would only add mistakes that follow from this one.
        var readable = findings.MistakeCount == before;
        foreach (var (pattern, line) in entry[Key]!.Texts(findings))
        {
            var found = findings.Try(line, () => context.Find(pattern, cancellation));
            _paths.AddRange(readable ? found ?? [] : []);
        }

        if (Name is null)
        {
            _paths.ForEach(context.ReserveName);
        }
    }

    public override double Count => _paths.Count * (_uncertainties?.Count ?? 1);

    public override IEnumerable<Candidate> Load(Findings findings, CancellationToken cancellation)
    {
        foreach (var path in _paths)
        {
            foreach (var uncertainty in _uncertainties?.Expand().Cast<decimal?>() ?? [null])
            {
                cancellation.ThrowIfCancellationRequested();
                if (
                    findings.Try(Line, () =>
                        GraphFile.Read(AsUserSees(path), _options with { Uncertainty = uncertainty })
                    )
                    is not { } graphs
                )
                {
                    break;
                }

                PassOnNotices(graphs, Name ?? _context.NameOf(path), findings);
                var family = Describe(path, uncertainty);
                foreach (var (index, graph) in graphs.Index())
                {
                    yield return new Candidate(
                        family,
                        graphs.Count > 1 ? index + 1 : null,
                        graph.Instance,
                        ProvenOptimum: null
                    );
                }
            }
        }
    }

    private static string AsUserSees(string path) =>
        Path.GetRelativePath(".", path) is not ['.' or '-', ..] and var below ? below : path;

    private static void PassOnNotices(IReadOnlyList<LoadedGraph> graphs, string name, Findings findings)
    {
        var notices = graphs
            .SelectMany((graph, index) => graph.Notices.Select(text => (Text: text, Copy: index + 1)))
            .GroupBy(notice => notice.Text)
            .ToList();
        foreach (var notice in notices.Take(MaxNoticesPerFile))
        {
            var count = notice.Count();
            findings.Notice(
                $"{name}{(count == graphs.Count ? "" : $"#{notice.First().Copy}")}{(count > 1 && count < graphs.Count ? $" and {count - 1:N0} more" : "")}: {notice.Key}"
            );
        }

        if (notices.Count > MaxNoticesPerFile)
        {
            findings.Notice(
                $"{name}: {notices.Count - MaxNoticesPerFile:N0} more notices; 'cstgrid info' shows a graph's own"
            );
        }
    }

    private void Apply(ReadOption option, Field? given, Findings findings)
    {
        // Columns may be a list as well as "a,b", and a separator may be a blank.
        var text = given?.Value switch
        {
            null => null,
            ScalarNode { Text: [_] blank } => blank,
            ListNode when option.TakesColumns => string.Join(',', given.Texts(findings).Select(item => item.Text)),
            _ => given.Text(findings),
        };
        if (
            text is not null
            && findings.Try(given!.Line, () => option.Apply(_options, text)) is { } changed
            && changed != _options
        )
        {
            _options = changed;
            _given.Add((option, text));
        }
    }

    private Family Describe(string path, decimal? uncertainty)
    {
        var name = Name ?? _context.NameOf(path);
        var attributes = new JsonObject { ["file"] = _context.Relative(path) };
        foreach (var (option, text) in _given)
        {
            name +=
                !option.NamesInstance ? ""
                : option.Value is null ? $":{option.Name}"
                : $":{option.Name}={text}";
            attributes[option.Name.Replace('-', '_')] = option.Value is null ? true : text;
        }

        if (uncertainty is { } width)
        {
            name += $":{ReadOption.Uncertainty.Name}={width}";
            attributes[ReadOption.Uncertainty.Key] = width;
        }

        return new Family(name, generator: null, attributes);
    }
}
