using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace CstGrid.Formats.Text;

/// <summary>
/// Walks an XML document forwards. A DTD is passed over unread, so no entity is ever defined, expanded or fetched.
/// </summary>
internal sealed partial class XmlElements : IDisposable
{
    private const int LongestCause = 300;

    private readonly LineReader _text;
    private readonly XmlReader _xml;

    public XmlElements(LineReader text)
    {
        _text = text;
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreWhitespace = true,
        };
        _xml = XmlReader.Create(text, settings);
    }

    /// <summary>The name of the first element in the sample, or null when it is not XML.</summary>
    public static string? RootOf(Sample sample)
    {
        if (!sample.Text.AsSpan().TrimStart().StartsWith('<'))
        {
            return null;
        }

        var names = Markup().Matches(sample.Text).Select(match => match.Groups["name"]);
        return names.FirstOrDefault(name => name.Success)?.Value;
    }

    public string? Attribute(string name) => _xml.GetAttribute(name);

    public string RequiredAttribute(string name) =>
        Attribute(name) ?? throw _text.Error($"the <{_xml.LocalName}> element has no '{name}'");

    /// <summary>The names of the root's children. The document must be well-formed to its end.</summary>
    public IEnumerable<string> ChildrenOfRoot(string root)
    {
        while (Read() && _xml.NodeType != XmlNodeType.Element) { }

        if (_xml.LocalName != root)
        {
            throw _text.Error($"expected <{root}> as the first element, found {Phrase.Quote(_xml.Name)}");
        }

        foreach (var child in Children())
        {
            yield return child;
        }

        while (Read()) { }
    }

    /// <summary>
    /// The names of the current element's children, each current in its turn. What is not read of one is skipped.
    /// </summary>
    public IEnumerable<string> Children()
    {
        if (_xml.IsEmptyElement)
        {
            yield break;
        }

        var depth = _xml.Depth;
        while (Read() && _xml.Depth > depth)
        {
            if (_xml.NodeType == XmlNodeType.Element && _xml.Depth == depth + 1)
            {
                yield return _xml.LocalName;
            }
        }
    }

    /// <summary>Moves to the current element's first child of this name, or else to its end.</summary>
    public bool TryEnter(string child) => Children().Contains(child);

    /// <summary>Moves to the current element's first descendant of this name, or else to its end.</summary>
    public bool TryFind(string descendant) => Children().Any(child => child == descendant || TryFind(descendant));

    /// <summary>The current element's own text, trimmed.</summary>
    public string Text()
    {
        if (_xml.IsEmptyElement)
        {
            return "";
        }

        var depth = _xml.Depth;
        var text = new StringBuilder();
        while (Read() && _xml.Depth > depth)
        {
            if (_xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && _xml.Depth == depth + 1)
            {
                text.Append(_xml.Value);
                if (text.Length > FileLimits.MaxLineLength)
                {
                    throw _text.TooLong(_text.Number, "a text");
                }
            }
        }

        return text.ToString().Trim();
    }

    /// <summary>The text that opens the current element, for a value that is no reason to refuse the file.</summary>
    public string FirstText()
    {
        var hasText = !_xml.IsEmptyElement && Read() && _xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA;
        return hasText ? _xml.Value : "";
    }

    public void Dispose() => _xml.Dispose();

    private static string CauseOf(XmlException failure)
    {
        var message = failure.Message[..Math.Min(failure.Message.Length, LongestCause)];
        var cause = Phrase.Printable(Position().Replace(message, ""));
        var isAboutEntity = cause.Contains("entity", StringComparison.Ordinal);
        return isAboutEntity ? $"{cause} Entities from a DTD are never read." : cause;
    }

    private bool Read()
    {
        try
        {
            var found = _xml.Read();
            _text.Number = ((IXmlLineInfo)_xml).LineNumber;
            _text.CharactersRead = 0;
            _text.CheckNesting(_xml.Depth);
            if (_xml.NodeType == XmlNodeType.Text)
            {
                // XmlReader parses a long text only when asked for it, and its faults belong in here.
                _ = _xml.Value;
            }

            return found;
        }
        catch (XmlException failure)
        {
            var line = Math.Max(failure.LineNumber, Math.Max(_text.Number, 1));
            throw _text.ErrorAt(line, $"the XML is truncated or malformed: {CauseOf(failure)}");
        }
    }

    [GeneratedRegex(
        """<!--.*?(-->|$)|"[^"]*"|<([\w.-]+:)?(?<name>[A-Za-z][\w.-]*)(?=[\s>]|/>|$)""",
        RegexOptions.Singleline
    )]
    private static partial Regex Markup();

    [GeneratedRegex(@" Line \d+, position \d+\.$")]
    private static partial Regex Position();
}
