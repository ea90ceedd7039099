using CstGrid.Core;
using CstGrid.Formats.Building;
using CstGrid.Formats.EdgeLists;
using CstGrid.Formats.Readings;
using CstGrid.Formats.Rows;
using CstGrid.Formats.Text;

namespace CstGrid.Formats;

/// <summary>The formats that are plain rows of words, and are told apart by <see cref="Evidence"/>.</summary>
internal static class PlainFormats
{
    private static readonly string[] EdgeListNames = ["csv", "tsv", "edgelist"];

    public static GraphFormat[] All { get; } =
    [
        FormatOf(Reading.Metis, "chaco"),
        GraphFormat.Plain("csv", ReadChosenEdgeList),
        GraphFormat.Plain("tsv", ReadChosenEdgeList),
        GraphFormat.Plain("edgelist", ReadChosenEdgeList, "edges", "snap"),
        FormatOf(Reading.Matrix, "adjacency-matrix"),
        FormatOf(Reading.TwoMode, "biadjacency"),
        FormatOf(Reading.AdjacencyList, "adjlist"),
        FormatOf(Reading.Sif),
    ];

    /// <summary>Stands for whichever of them the evidence favours.</summary>
    public static GraphFormat Likeliest { get; } = GraphFormat.Plain("edgelist", ReadLikeliest);

    private static void ReadLikeliest(GraphInput input)
    {
        var table = new PlainTable(input);
        var ruling = Evidence.Weigh(table);
        var reading = ruling.Reading;
        input.Format = reading == Reading.EdgeList ? NameOfEdgeList(table.Sample.Separator) : reading.Format;
        string[] doubts = [.. new[] { ruling.Notice, DoubtOverName(input.Sample, reading) }.OfType<string>()];
        input.Notices.AddRange(doubts);
        try
        {
            reading.Read(input, table);
        }
        catch (InputException failure) when (doubts.Length > 0)
        {
            // The fault may lie in the reading and not in the file.
            throw new InputException($"{failure.Message} ({string.Join("; ", doubts)})");
        }
    }

    private static void ReadChosenEdgeList(GraphInput input)
    {
        // The names csv and tsv may have been meant to give only the separator.
        var table = new PlainTable(input);
        var ruling = input.Format == "edgelist" ? null : Evidence.Weigh(table);
        if (ruling is not null && ruling.Reading != Reading.EdgeList)
        {
            var doubt = $"the file looks like {ruling.Reading.Noun}, since {ruling.Reason}; {ruling.Reading.Choice}";
            if (ruling.Reading == Reading.Matrix && ruling.IsSettled)
            {
                throw input.Text.ErrorAt(LineReader.NoLine, $"{doubt}; {Reading.EdgeList.Choice}");
            }

            input.Notices.Add($"read an edge list as asked, but {doubt}");
        }

        Reading.EdgeList.Read(input, table);
    }

    private static GraphFormat FormatOf(Reading reading, params string[] aliases) =>
        GraphFormat.Plain(reading.Format, input => reading.Read(input, new PlainTable(input)), aliases);

    private static string NameOfEdgeList(char separator) =>
        separator switch
        {
            Separators.WhiteSpace => "edgelist",
            '\t' => "tsv",
            _ => "csv",
        };

    /// <summary>Points out an extension or a banner that names another format than the one found.</summary>
    private static string? DoubtOverName(Sample sample, Reading reading)
    {
        if (Konect.HasBorrowedBanner(sample))
        {
            return "the Matrix Market banner has no size line below it, so the rows were read as a plain table";
        }

        var named = MarkedFormats.All.Concat(All).FirstOrDefault(format => format.IsCalled(sample.Extension));
        if (named is null || named.Name == reading.Format || EdgeListNames.Contains(named.Name))
        {
            return null;
        }

        return $"the extension {Phrase.Quote(sample.Extension)} names another format, but the content was taken for "
            + $"{reading.Noun}; if the extension is right, set --input-format {named.Name}";
    }
}
