using CstGrid.Core;
using CstGrid.Core.Graphs;
using CstGrid.Core.Solving;
using CstGrid.Planning.Checks;

namespace CstGrid.Planning.SweepFiles;

/// <summary>Checks that scaled values are within their parameters' ranges on the instances where they run.</summary>
internal static class ScaledRanges
{
    /// <summary>Records the first mistake of each item under <c>solvers</c>.</summary>
    public static void Check(
        IEnumerable<(int Line, SolverSetting Setting)> settings,
        IReadOnlyList<ListedInstance> instances,
        SettingFilter filter,
        Findings findings
    )
    {
        var scaled = settings.Where(listed => listed.Setting.Parameters.IsScaled);
        foreach (var item in scaled.GroupBy(listed => listed.Line, listed => listed.Setting))
        {
            findings.Try(item.Key, () => CheckItem(item, instances, filter));
        }
    }

    public static bool Fit(SolverSetting setting, Graph graph)
    {
        foreach (var (parameter, value) in setting.Parameters.Entries)
        {
            var number = value.On(parameter, graph.VertexCount, graph.EdgeCount);
            if (value.IsScaled && (number < parameter.Min || number > parameter.Max))
            {
                return false;
            }
        }

        return true;
    }

    private static bool CheckItem(
        IEnumerable<SolverSetting> settings,
        IReadOnlyList<ListedInstance> instances,
        SettingFilter filter
    )
    {
        var sizes = instances.Index().ToLookup(entry => (entry.Item.Graph.VertexCount, entry.Item.Graph.EdgeCount));
        foreach (var setting in settings)
        {
            var misfits = sizes.Where(alike => !Fit(setting, alike.First().Item.Graph)).SelectMany(alike => alike);
            foreach (var (_, instance) in misfits.Where(entry => filter.Allows(setting, entry.Index)))
            {
                WorkOut(setting, instance);
            }
        }

        return true;
    }

    private static void WorkOut(SolverSetting setting, ListedInstance instance)
    {
        try
        {
            setting.On(instance.Graph);
        }
        catch (InputException failure)
        {
            throw new InputException(
                $"on {instance.Name}, {failure.Message}; change the value or exclude the instance"
            );
        }
    }
}
