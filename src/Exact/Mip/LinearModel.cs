namespace CstGrid.Exact.Mip;

/// <summary>A minimisation in the arrays that HiGHS reads, with the matrix stored by rows.</summary>
internal sealed class LinearModel
{
    public const double Infinity = double.PositiveInfinity;

    public List<double> Costs { get; } = [];

    public List<double> ColumnLower { get; } = [];

    public List<double> ColumnUpper { get; } = [];

    public List<int> Integrality { get; } = [];

    public List<double> RowLower { get; } = [];

    public List<double> RowUpper { get; } = [];

    public List<int> RowStarts { get; } = [];

    public List<int> Columns { get; } = [];

    public List<double> Coefficients { get; } = [];

    public int AddColumn(double cost, double lower, double upper, bool isInteger = false)
    {
        Costs.Add(cost);
        ColumnLower.Add(lower);
        ColumnUpper.Add(upper);
        Integrality.Add(isInteger ? 1 : 0);
        return Costs.Count - 1;
    }

    public void AddRow(double lower, double upper, params IEnumerable<(int Column, double Coefficient)> terms)
    {
        RowLower.Add(lower);
        RowUpper.Add(upper);
        RowStarts.Add(Columns.Count);
        foreach (var (column, coefficient) in terms.Where(term => term.Coefficient != 0))
        {
            Columns.Add(column);
            Coefficients.Add(coefficient);
        }
    }
}
