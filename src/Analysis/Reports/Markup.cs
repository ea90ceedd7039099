using CstGrid.Analysis.Tables;

namespace CstGrid.Analysis.Reports;

/// <summary>The pieces of HTML that a report is made of. Text is escaped; HTML is taken as it is.</summary>
public static class Markup
{
    /// <summary>A section with nothing in it is left out.</summary>
    public static string Section(string heading, string html)
    {
        if (html.Length == 0)
        {
            return "";
        }

        return $"<section id=\"{heading.ToLowerInvariant()}\">\n{Element("h2", heading)}{html}</section>";
    }

    public static string Paragraph(string text, string? style = null) => Element("p", text, style);

    public static string Paragraphs(IEnumerable<string> texts, string style) =>
        string.Concat(texts.Select(text => Paragraph(text, style)));

    public static string Preformatted(string text)
    {
        // Escaping would replace tabs and line breaks, as it does every control character.
        var lines = text.ReplaceLineEndings("\n").Replace('\t', ' ').TrimEnd().Split('\n');
        return $"<pre tabindex=\"0\">{string.Join('\n', lines.Select(Escape.Html))}</pre>\n";
    }

    public static string Element(string tag, string text, string? style = null)
    {
        var attributes = style is null ? "" : $" class=\"{style}\"";
        return $"<{tag}{attributes}>{Escape.Html(text)}</{tag}>\n";
    }
}
