using CstGrid.Analysis.Judging;

namespace CstGrid.Analysis.Browsing;

/// <summary>A column in which a sweep's runs differ, with its values as <c>--where</c> takes them.</summary>
public sealed record Facet(string Column, IReadOnlyList<string> Values)
{
    public static IEnumerable<Facet> Of(Selection selection)
    {
        var dimensions = selection.Dimensions;
        Dimension[] groups = dimensions.Group.Levels.Count < dimensions.Instance.Levels.Count ? [dimensions.Group] : [];
        Dimension[] columns =
        [
            dimensions.Solver,
            .. dimensions.Varying,
            dimensions.Instance,
            .. groups,
            dimensions.Vertices,
            .. dimensions.Attributes,
        ];
        return columns
            .Where(column => column.Levels.Count > 1)
            .Select(column => new Facet(column.Title, [.. column.Levels.Select(column.Show)]));
    }
}
