using CstGrid.Analysis.Reports;
using CstGrid.Analysis.Tables;

namespace CstGrid.Dashboard.Pages;

/// <summary>What every page has around its content.</summary>
internal static class Frame
{
    /// <summary>A page that keeps itself up to date.</summary>
    /// <param name="alert">What is wrong with the database, or nothing.</param>
    /// <param name="isLoading">True when the content is yet to come, which without scripts takes a reload.</param>
    public static string Live(string title, string database, string alert, string content, bool isLoading)
    {
        var reload = isLoading ? """<noscript><meta http-equiv="refresh" content="2"></noscript>""" : "";
        var body = $"""
            <header>
            <a class="brand" href="./">CstGrid</a>
            <span class="database">{Escape.Html(database)}</span>
            <label><input type="checkbox" id="pause" autocomplete="off"> Pause</label>
            </header>
            <div id="alert" role="alert">{Escape.Html(alert)}</div>
            <main>
            {content}
            </main>
            """;
        return Document(title, $"""<script src="dashboard.js" defer></script>{reload}""", body);
    }

    /// <summary>It says nothing of the database. The form goes to the address that was asked for.</summary>
    public static string SignIn(bool wasRefused)
    {
        var body = $"""
            <header><span class="brand">CstGrid</span></header>
            <main>
            <h1>This dashboard needs a token</h1>
            {(wasRefused ? Tags.Warning("that is not its token") : "")}
            <form method="post" class="sign-in">
            <label>Token <input type="password" name="token" autocomplete="current-password" required autofocus></label>
            <button>Open</button>
            </form>
            </main>
            """;
        return Document("Token", head: "", body);
    }

    private static string Document(string title, string head, string body) =>
        $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            {Markup.Element("title", $"{title} · CstGrid")}
            <link rel="icon" href="data:,">
            <link rel="stylesheet" href="dashboard.css">
            {head}
            </head>
            <body>
            {body}
            </body>
            </html>

            """;
}
