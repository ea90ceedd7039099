using CstGrid.Analysis.Browsing;
using CstGrid.Analysis.Comparisons;
using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Tables;

namespace CstGrid.Dashboard.Pages;

/// <summary>A plain form whose fields become the page's query.</summary>
internal static class FilterForm
{
    // Other values can be typed.
    private const int MostBoxes = 200;

    private static readonly string[] JudgingKeys = ["target", "metric", "unit"];

    /// <param name="whole">The sweep without any filter.</param>
    public static string Html(Selection whole, PageAddress address)
    {
        var unlisted = address.All("where").ToHashSet();
        List<string> fields = [];
        foreach (var facet in Facet.Of(whole))
        {
            var values = facet.Values.Take(MostBoxes).ToArray();
            var ticked = Array.FindAll(values, value => unlisted.Remove($"{facet.Column}={value}"));
            fields.Add(Menu(facet, values, ticked));
        }

        fields.AddRange(unlisted.Append("").Select(condition => TextField("where", condition, "column=value")));
        string[] hiddenKeys = ["name", "sort", "order", .. address.Page == "sweep" ? [] : JudgingKeys];
        fields.InsertRange(
            0,
            address
                .Query.Where(pair => hiddenKeys.Contains(pair.Key))
                .Select(pair => Input("hidden", pair.Key, pair.Value))
        );
        fields.AddRange(FieldsOfPage(address));

        var clear = Tags.Link("Clear", PageAddress.OfSweep(address["name"]!).To(address.Page));
        return $"""
            <form id="filters" action="{address.Page}" aria-label="Filters" autocomplete="off">
            {string.Join('\n', fields)}
            <span class="actions"><button>Apply</button> {clear}</span>
            </form>

            """;
    }

    private static string[] FieldsOfPage(PageAddress address) =>
        address.Page switch
        {
            "sweep" =>
            [
                TextField("target", address["target"] ?? "", "5%, +2, 120"),
                Choices("metric", "automatic", address, Enum.GetValues<Metric>().Select(PageAddress.WordFor)),
                Choices("unit", "automatic", address, Enum.GetValues<SampleUnit>().Select(PageAddress.WordFor)),
            ],
            "runs" => [Choices("status", "any", address, ["failed"])],
            _ => [],
        };

    private static string Menu(Facet facet, string[] values, string[] ticked)
    {
        var boxes = string.Concat(values.Select(Box));
        var more = facet.Values.Count - values.Length;
        var note = more > 0 ? $"<span class=\"note\">and {more:#,0} more, which can be typed under where</span>" : "";
        var chosen = ticked.Length == 0 ? "" : $": <b>{Escape.Html(Readable.List(ticked, most: 3))}</b>";
        var summary = $"<summary>{Escape.Html(facet.Column)}{chosen}</summary>";
        return $"<details name=\"facet\">{summary}<div>{boxes}{note}<button>Apply</button></div></details>";

        string Box(string value)
        {
            var box = Input("checkbox", "where", $"{facet.Column}={value}", ticked.Contains(value) ? " checked" : "");
            return $"<label>{box} {Escape.Html(value)}</label>";
        }
    }

    private static string TextField(string key, string value, string example) =>
        $"<label>{key} {Input("text", key, value, $" placeholder=\"{example}\"")}</label>";

    private static string Choices(string key, string none, PageAddress address, IEnumerable<string> words)
    {
        var options = words.Select(word => $"<option{(address[key] == word ? " selected" : "")}>{word}</option>");
        var all = string.Concat(options.Prepend($"<option value=\"\">{none}</option>"));
        return $"<label>{key} <select name=\"{key}\">{all}</select></label>";
    }

    private static string Input(string type, string key, string value, string attributes = "") =>
        $"<input type=\"{type}\" name=\"{key}\" value=\"{Escape.Html(value)}\"{attributes}>";
}
