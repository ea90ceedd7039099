using CstGrid.Core;
using CstGrid.Formats.EdgeLists;
using CstGrid.Formats.Text;

namespace CstGrid.Formats;

/// <summary>The formats that <see cref="GraphFile"/> reads.</summary>
public static class GraphFormats
{
    private static readonly GraphFormat[] All = [.. MarkedFormats.All, .. PlainFormats.All];

    /// <summary>Each format's name, as <see cref="Loading.GraphReadOptions.Format"/> takes it.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. All.Select(format => format.Name)];

    /// <summary>The name of a format that may be given by another, such as "mtx".</summary>
    /// <exception cref="InputException">There is no such format.</exception>
    public static string NameOf(string nameOrAlias) => Find(nameOrAlias).Name;

    internal static GraphFormat Find(string name)
    {
        var found = Array.Find(All, format => format.IsCalled(name));
        if (found is null)
        {
            throw new InputException($"unknown graph format {Phrase.Quote(name)}; {Spelling.Hint(name, Names)}");
        }

        return found;
    }

    internal static GraphFormat Detect(Sample sample)
    {
        var marked = Array.Find(MarkedFormats.All, format => format.Recognises(sample));
        if (marked is not null && !Konect.HasBorrowedBanner(sample))
        {
            return marked;
        }

        var foreign = ForeignFormats.Describe(sample);
        if (foreign is not null)
        {
            throw new InputException($"{sample.Name}: {foreign}");
        }

        return PlainFormats.Likeliest;
    }
}
