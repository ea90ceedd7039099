using CstGrid.Analysis.Tables;

namespace CstGrid.Analysis.Judging;

/// <summary>Finds whether several sweeps ran their sets on different CPUs, which makes times unfair.</summary>
internal static class UnevenCpus
{
    private const int MostToName = 3;

    public static bool Affect(JudgedSweep judged) =>
        judged.Sweep.Union is not null && SettingsByCpus(judged).Length > 1;

    public static IEnumerable<string> Warnings(JudgedSweep judged) => Affect(judged) ? [Warning(judged)] : [];

    private static string Warning(JudgedSweep judged)
    {
        var groups = SettingsByCpus(judged);
        var places = string.Join("; ", groups.Take(MostToName).Select(Describe));
        var more = groups.Length > MostToName ? "; and others" : "";
        return $"Different parameter sets ran on different CPUs ({places}{more}). "
            + "Times, and what was found within a time limit, may differ between the sets for that reason alone.";

        string Describe(IGrouping<string, int> settings) =>
            $"{Readable.List(settings.Select(judged.Dimensions.Label), MostToName)} on {settings.Key}";
    }

    private static IGrouping<string, int>[] SettingsByCpus(JudgedSweep judged) =>
        [
            .. judged
                .CpusBySetting.OrderBy(cpus => cpus.Key)
                .GroupBy(cpus => string.Join(" and ", cpus.Distinct().Order(StringComparer.Ordinal)), cpus => cpus.Key),
        ];
}
