using CstGrid.Formats.Building;

namespace CstGrid.Formats.Matrices;

/// <summary>What the sampled labels and entries show about the kind of a matrix.</summary>
internal static class MatrixSigns
{
    /// <summary>An edge list seldom has more columns of numbers: two ends and an interval.</summary>
    private const int WidestEdgeList = 4;

    private const int FewestTellingRows = 3;

    extension(MatrixLayout matrix)
    {
        public bool IsWide => matrix.Columns > WidestEdgeList;

        public bool IsTriangle => matrix.Shape != MatrixShape.Full && matrix.Body.Count >= FewestTellingRows;

        /// <summary>Whether it has as many rows as columns, or may have beyond the sample.</summary>
        public bool IsSquare =>
            matrix.Sample.IsComplete
                ? matrix.Body.Count == matrix.Columns
                : matrix.Body.Count <= matrix.Columns && matrix.IsWide;

        public bool HasOnlyBits => matrix.Entries().All(Cells.IsBit);

        /// <summary>Whether the rows have labels that are words, each its own.</summary>
        public bool HasNamedRows =>
            matrix.RowLabels.Any(label => !CostParser.LooksNumeric(label)) && MatrixLabels.AllDiffer(matrix.RowLabels);

        /// <summary>Whether each row has the label of the column in the same place.</summary>
        public bool LabelsAreInStep =>
            matrix.RowLabels.Length > 0
            && matrix.RowLabels.Length <= matrix.ColumnLabels.Length
            && matrix.RowLabels.Zip(matrix.ColumnLabels, MatrixLabels.Match).All(same => same);

        /// <summary>Whether rows and columns have the same labels, and not just because both are numbered.</summary>
        public bool LabelsAgree
        {
            get
            {
                var areShuffled = matrix.IsSquare && matrix.SharedLabels == matrix.Body.Count;
                var areTelling = MatrixLabels.AreTelling(matrix.ColumnLabels) || (matrix.IsSquare && matrix.IsWide);
                return (matrix.LabelsAreInStep || areShuffled) && areTelling;
            }
        }

        /// <summary>How many labels are those of both a row and a column.</summary>
        public int SharedLabels => matrix.RowLabels.Intersect(matrix.ColumnLabels).Count();

        /// <summary>Whether rows and columns both have labels, and these name different things.</summary>
        public bool LabelsDiffer =>
            matrix.HasRowLabels && matrix.Header is not null && matrix.SharedLabels == 0 && !matrix.LabelsAreInStep;

        public bool IsSymmetric => matrix.AllPairs((above, below) => above == below);

        public bool HasEmptyDiagonal =>
            !Enumerable.Range(0, matrix.SampledSize).Any(place => Cells.IsEdge(matrix.Entry(place, place)));

        public bool HasEvenDiagonal =>
            Enumerable.Range(0, matrix.SampledSize).All(place => matrix.Entry(place, place) == matrix.Entry(0, 0));

        /// <summary>Whether all edges lie on one side of the diagonal.</summary>
        public bool IsOneSided =>
            matrix.AllPairs((above, _) => !Cells.IsEdge(above)) || matrix.AllPairs((_, below) => !Cells.IsEdge(below));

        /// <summary>Whether it starts like the matrix of an undirected graph, but has too few rows.</summary>
        public bool IsCutShort =>
            matrix.Body.Count < matrix.Columns
            && matrix.Body.Count > WidestEdgeList
            && !matrix.LabelsDiffer
            && matrix.IsSymmetric
            && matrix.HasEmptyDiagonal;

        private int SampledSize => Math.Min(matrix.Body.Count, matrix.Columns);

        private bool AllPairs(Func<string, string, bool> holds)
        {
            for (var row = 0; row < matrix.SampledSize; row++)
            {
                for (var column = row + 1; column < matrix.SampledSize; column++)
                {
                    if (!holds(matrix.Entry(row, column), matrix.Entry(column, row)))
                    {
                        return false;
                    }
                }
            }

            return true;
        }
    }
}
