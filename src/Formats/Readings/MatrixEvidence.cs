using CstGrid.Formats.Matrices;

namespace CstGrid.Formats.Readings;

/// <summary>What speaks for a matrix. A small one takes more, since a short edge list looks much the same.</summary>
internal static class MatrixEvidence
{
    private const int SmallestTelling = 3;

    extension(PlainTable table)
    {
        public bool HasAgreeingLabels =>
            table.Matrix is { LabelsAgree: true } matrix
            && (MatrixLabels.AreTelling(matrix.ColumnLabels) || !table.HasSoundEnds);

        public bool HasOverlappingLabels =>
            table.Matrix is { HasNamedRows: true } matrix && 2 * matrix.SharedLabels >= matrix.Body.Count;

        public bool IsPlainlySymmetric =>
            table.Matrix
                is { IsSquare: true, LabelsDiffer: false, Columns: >= SmallestTelling, IsSymmetric: true } matrix
            && (matrix.IsWide || (matrix.HasEmptyDiagonal && !table.HasSoundEnds));

        // The rows of a complete graph's adjacency list shorten too.
        public bool IsTriangle =>
            table.Matrix is { IsTriangle: true } matrix
            && (matrix.Header is not null || !table.Lists.HeadsDiffer || !table.Lists.IsClosed);

        public bool IsSquareWithoutEnds =>
            table.Matrix is { IsSquare: true, LabelsDiffer: false } matrix
            && (matrix.Columns >= SmallestTelling || matrix.LabelsAreInStep)
            && (
                matrix.IsWide
                || matrix.HasOnlyBits
                || matrix.IsSymmetric
                || matrix.HasEmptyDiagonal
                || matrix.IsOneSided
            )
            && table.LacksEnds(matrix)
            && (!table.HasCountsRow || matrix.HasOnlyBits || matrix.HasEmptyDiagonal);

        public bool IsCutMatrix => table.Matrix is { IsCutShort: true };

        public bool HasBitsWithoutEnds =>
            table.Matrix is { HasOnlyBits: true } matrix
            && (matrix.Columns >= SmallestTelling || (matrix.LabelsDiffer && matrix.Header?[0] == ""))
            && (matrix.Body.Count >= SmallestTelling || matrix.IsWide || matrix.LabelsDiffer)
            && (table.LacksEnds(matrix) || matrix.HasNamedRows)
            && !matrix.LabelsAgree;

        /// <summary>Whether names run down its side and along its top, around a blank corner.</summary>
        public bool IsCrossTable =>
            table.Matrix is { LabelsDiffer: true, HasNamedRows: true } matrix
            && (matrix.Header![0] == "" || matrix.ColumnLabels.Length == matrix.Header.FieldCount)
            && (matrix.Columns >= SmallestTelling || !table.HasSoundEnds);

        /// <summary>Whether names stand beside a wide block that is often 0, or whose columns are numbered.</summary>
        public bool IsWideCrossTable
        {
            get
            {
                if (table.Matrix is not { LabelsDiffer: true, HasNamedRows: true, IsWide: true } matrix)
                {
                    return false;
                }

                var cells = matrix.Body.Count * matrix.Columns;
                var isSparse = 3 * matrix.Entries().Count(Cells.IsEdge) <= 2 * cells;
                var lacksSecondEnds = matrix.Body.Count(row => !Cells.IsEdge(row[1])) > matrix.Body.Count / 5;
                return (isSparse && lacksSecondEnds) || matrix.Header!.IsNumeric(1);
            }
        }

        /// <summary>Whether names such as u and v may be among a matrix's labels, and not those of the ends.</summary>
        public bool HeaderMayHoldLabels =>
            table.Matrix
                is { IsWide: true, HasOnlyBits: true }
                    or { Columns: >= SmallestTelling, IsSquare: true, IsSymmetric: true, HasEmptyDiagonal: true }
            || (table.IsCrossTable && (table.Matrix!.IsWide || !table.HasSoundEnds));

        public bool HasEmptyEnds =>
            table.Matrix is { Columns: >= SmallestTelling } matrix
            && table.RowsWithEmptyEnds >= Math.Max(SmallestTelling, matrix.Body.Count / 5);

        public bool MayBeMatrix
        {
            get
            {
                if (table.Matrix is not { IsSquare: true, LabelsDiffer: false, Columns: > 1 } matrix)
                {
                    return false;
                }

                var isLarge = matrix.Columns >= SmallestTelling && (matrix.HasNamedRows || !matrix.HasRowLabels);
                var isLikeEdges = !matrix.IsWide && !matrix.IsSymmetric && !matrix.IsOneSided && table.HasMeetingEdges;
                return (isLarge && !isLikeEdges)
                    || matrix.LabelsAreInStep
                    || matrix.HasEmptyDiagonal
                    || matrix.HasOnlyBits
                    || matrix.HasEvenDiagonal;
            }
        }

        public bool MayBeTwoMode
        {
            get
            {
                if (table.Matrix is not { Shape: MatrixShape.Full } matrix)
                {
                    return false;
                }

                if (matrix.Header is not null && matrix.HasRowLabels)
                {
                    var hasEntries =
                        matrix.Header[0] == "" || (matrix.Columns > 1 && (matrix.Columns > 2 || !table.IsStar));
                    return hasEntries && MatrixLabels.AllDiffer(matrix.RowLabels);
                }

                var isLikeEntries = matrix.HasOnlyBits || !table.HasWholeEnds || table.RowsWithEmptyEnds > 0;
                var hasOwnRows = MatrixLabels.AllDiffer(matrix.RowLabels);
                var isWide = matrix.IsWide || (matrix.HasNamedRows && matrix.Columns > SmallestTelling);
                return hasOwnRows && (isWide || (isLikeEntries && matrix.Body[0].Width > 2 && !table.IsStar));
            }
        }

        /// <summary>Whether the end columns make no edges, or set names against one of several numbers.</summary>
        private bool LacksEnds(MatrixLayout matrix) =>
            !table.HasSoundEnds || (matrix.HasNamedRows && matrix.Columns >= SmallestTelling);
    }
}
