using CstGrid.Analysis.Tables;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Judging;

/// <summary>What is known of each instance's optimum.</summary>
public static class OptimaTable
{
    private static readonly DisplayColumn[] Columns =
    [
        DisplayColumn.Text("instance"),
        DisplayColumn.Numeric("lower\nbound"),
        DisplayColumn.Numeric("best\nknown"),
        DisplayColumn.Text("optimum"),
    ];

    public static DisplayTable Of(SweepOutline sweep) => new(Columns, [.. sweep.Instances.Select(Cells)]);

    private static string[] Cells(StoredInstance instance)
    {
        var bound = Value(instance.LowerBound) + (instance.BoundIsImported ? ", imported" : "");
        return [instance.Name, bound, Value(instance.BestKnown), Optimum()];

        string Value(long? units) =>
            units is { } known ? Readable.Exact(instance.ExactValueOf(known)) : Readable.Missing;

        string Optimum()
        {
            if (instance.Optimum is null)
            {
                return "open";
            }

            if (instance.ProofIsImported)
            {
                return $"{Value(instance.Optimum)}, imported proof";
            }

            var source = instance.IsProven ? "proven" : "declared";
            return $"{Value(instance.Optimum)}, {source}";
        }
    }
}
