using CstGrid.Analysis.Reports;
using Microsoft.AspNetCore.Http;

namespace CstGrid.Dashboard.Web;

/// <summary>The style sheet and the script, which are part of the program.</summary>
internal static class Assets
{
    private static readonly Dictionary<string, (string Type, string Text)> ByName = new()
    {
        ["dashboard.css"] = ("text/css", ReportPage.Style + Read("dashboard.css")),
        ["dashboard.js"] = ("text/javascript", Read("dashboard.js")),
    };

    public static bool Has(string name) => ByName.ContainsKey(name);

    public static Task SendAsync(HttpContext context, string name) =>
        context.SendAsync(StatusCodes.Status200OK, ByName[name].Type, ByName[name].Text);

    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(Assets).Assembly.GetManifestResourceStream(typeof(Assets), name)!);
        return reader.ReadToEnd();
    }
}
