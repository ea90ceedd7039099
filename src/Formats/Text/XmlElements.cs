using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace CstGrid.Formats.Text;

/// <summary>Walks an XML document forwards. A DTD is passed over unread, so no entity is ever defined, expanded or fetched.</summary>
internal sealed partial class XmlElements : IDisposable
{
    private readonly LineReader _text;
    private readonly XmlReader _xml;

    public XmlElements(LineReader text)
    {
        _text = text;
        _xml = XmlReader.Create(
            text,
            new XmlReaderSettings
            {
                DtdProcessing = DtdProcessing.Ignore,
                XmlResolver = null,
                IgnoreWhitespace = true,
            }
        );
    }

    /// <summary>The name of the first element in the sample, or null when it is not XML.</summary>
    public static string? RootOf(Sample sample) =>
        sample.Text.AsSpan().TrimStart() is ['<', ..]
        && Markup().Matches(sample.Text).FirstOrDefault(match => match.Groups["name"].Success) is { } root
            ? root.Groups["name"].Value
            : null;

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

    /// <summary>The names of the current element's children, each current in its turn. What is not read of one is skipped.</summary>
    public IEnumerable<string> Children()
    {
        var (depth, isEmpty) = (_xml.Depth, _xml.IsEmptyElement);
        while (!isEmpty && Read() && _xml.Depth > depth)
        {
            if (_xml.NodeType == XmlNodeType.Element && _xml.Depth == depth + 1)
            {
                yield return _xml.LocalName;
            }
        }
    }

    /// <summary>The current element's own text, trimmed.</summary>
    public string Text()
    {
        var (depth, isEmpty, text) = (_xml.Depth, _xml.IsEmptyElement, new StringBuilder());
        while (!isEmpty && Read() && _xml.Depth > depth)
        {
            if (
                _xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA
                && _xml.Depth == depth + 1
                && text.Append(_xml.Value).Length > FileLimits.MaxLineLength
            )
            {
                throw _text.TooLong(_text.Number, "a text");
            }
        }

        return text.ToString().Trim();
    }

    public void Dispose() => _xml.Dispose();

    private bool Read()
    {
        try
        {
            var found = _xml.Read();
            (_text.Number, _text.CharactersRead) = (((IXmlLineInfo)_xml).LineNumber, 0);
            _text.CheckNesting(_xml.Depth);

            // XmlReader parses a long text only when asked for it, and its faults belong in here.
            _ = _xml.NodeType == XmlNodeType.Text ? _xml.Value : null;
            return found;
        }
        catch (XmlException failure)
        {
            var cause = Phrase.Printable(
                Position().Replace(failure.Message[..Math.Min(failure.Message.Length, 300)], "")
            );
            throw _text.ErrorAt(
                Math.Max(failure.LineNumber, Math.Max(_text.Number, 1)),
                $"the XML is truncated or malformed: {cause}{(cause.Contains("entity", StringComparison.Ordinal) ? " Entities from a DTD are never read." : "")}"
            );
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
