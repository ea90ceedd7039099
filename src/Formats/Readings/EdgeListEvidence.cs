using CstGrid.Formats.Building;
using CstGrid.Formats.EdgeLists;
using CstGrid.Formats.Matrices;
using CstGrid.Formats.Readers;
using CstGrid.Formats.Rows;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readings;

/// <summary>What speaks for and against one edge a row.</summary>
internal static class EdgeListEvidence
{
    // Fewer pairs may be a matrix of two rows, with or without a header.
    private const int FewestSurePairs = 4;

    private const int FewestRowsPerKind = 4;

    extension(PlainTable table)
    {
        public bool HasChosenColumns => table.Options.EndColumns is not null || table.Options.CostColumns is not null;

        /// <summary>Whether a METIS file's lines, its header included, would pass for edges.</summary>
        public bool HasEqualLines => MetisDetector.HasEqualLines(table.File);

        public bool IsDeclaredEdgeList =>
            table.Sample.Rows is [{ HasAttributes: true }, ..]
            || Konect.Wrote(table.Sample)
            || (table.Sample.HasComment("# Nodes: ") && table.Head.Body.TrueForAll(row => row.FieldCount > 1));

        public bool HasOnlyPairs =>
            table.Sample.Rows.Count >= FewestSurePairs
            && table.Sample.Rows.TrueForAll(row => row.Width == 2 && row[0] != "");

        public bool NamesCost =>
            table.Head.Header is not null
            && table.Head.Header.Fields.Skip(2).Any(new CostNames(table.Options).IsSureName);

        public bool HasCountsRow => CountsRow.MatchesSample(table.Sample);

        public bool HasTwoEnds => table.Ends().All(ends => ends.From != "" && ends.To != "");

        public bool HasWholeEnds => table.Ends().All(ends => IsId(ends.From) && IsId(ends.To));

        /// <summary>Whether the rows make edges without loops or repeats, between ids that are no fractions.</summary>
        public bool HasSoundEnds
        {
            get
            {
                var arcs = table.Ends().SelectMany(ends => new[] { ends, (ends.To, ends.From) }).ToArray();
                return table.HasWholeEnds && arcs.Distinct().Count() == arcs.Length;
            }
        }

        /// <summary>Whether the edges are sound, and have no more vertices than a connected graph would.</summary>
        public bool HasMeetingEdges
        {
            get
            {
                var vertices = table.Ends().SelectMany(ends => new[] { ends.From, ends.To }).Distinct().Count();
                return table.HasSoundEnds && vertices <= table.Head.Body.Count + 1;
            }
        }

        /// <summary>Whether the edges are sound, and all lead to one vertex.</summary>
        public bool IsStar =>
            table.Head.Body.Count > 2 && table.HasSoundEnds && table.Ends().DistinctBy(ends => ends.To).Count() == 1;

        /// <summary>How many rows have no edge in either end column, if these are a matrix's entries.</summary>
        public int RowsWithEmptyEnds => table.Ends().Count(ends => IsEmpty(ends.From) && IsEmpty(ends.To));

        /// <summary>
        /// Whether the first column says what kind of row it is, as in "E 1 2", and the next two are alike.
        /// </summary>
        public bool MayStartWithKind
        {
            get
            {
                var body = table.Head.Body;
                if (table.Head.Header is not null || !body.TrueForAll(row => row.FieldCount > 2))
                {
                    return false;
                }

                var areFew = FewestRowsPerKind * body.DistinctBy(row => row[0]).Count() <= body.Count;
                var seconds = body.Select(row => row[1]).ToHashSet();
                var areAlike = 2 * body.Count(row => seconds.Contains(row[2])) >= body.Count;
                var repeatsOften = 3 * table.Ends().Distinct().Count() <= 2 * body.Count;
                var areWords = body.TrueForAll(row => !row.IsNumeric(0) && !seconds.Contains(row[0]));
                var thirdsVary = body.DistinctBy(row => row[2]).Count() > 2;
                return areFew && areAlike && thirdsVary && (repeatsOften || areWords);
            }
        }

        /// <summary>
        /// The fields that an edge list without named ends has them in: the first two after any index.
        /// </summary>
        private IEnumerable<(string From, string To)> Ends()
        {
            var header = table.Head.Header;
            var body = table.Head.Body;
            var hasIndex = header is not null && body.Count > 0 && StartsWithIndex(header, body[0]);
            var first = hasIndex ? 1 : 0;
            return body.Select(row => (row[first], row[first + 1]));
        }
    }

    private static bool StartsWithIndex(SampleRow header, SampleRow row) =>
        (header.FieldCount > 2 && EndNames.IsIndex(header[0]))
        || (header.StartsQuoted && row.FieldCount == header.FieldCount + 1);

    private static bool IsId(string field) =>
        field != "" && (!CostParser.LooksNumeric(field) || Words.TryWholeReal(field.AsSpan().TrimStart('-'), out _));

    private static bool IsEmpty(string field) => Cells.KindOf(field) is Cell.Zero or Cell.Missing or Cell.Infinite;
}
