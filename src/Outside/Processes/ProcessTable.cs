using System.Globalization;

namespace CstGrid.Outside.Processes;

/// <summary>One process at one moment.</summary>
/// <param name="CpuSeconds">Its own, and that of the children that it has waited for.</param>
/// <param name="DiscardsChildren">It ignores SIGCHLD, so that its children's time is never added to its own.</param>
/// <param name="IsRunnable">Its main thread has a core, or waits for one.</param>
internal sealed record ProcessState(
    int Id,
    int Parent,
    int Group,
    double CpuSeconds,
    long ResidentBytes,
    bool DiscardsChildren,
    bool IsRunnable
);

/// <summary>Reads Linux's /proc. A process may end at any moment, and is then left out.</summary>
internal static class ProcessTable
{
    private const int ClockTicksName = 2;

    private static readonly double TicksPerSecond = Libc.GetConfiguration(ClockTicksName);
    private static readonly bool ListsChildren = File.Exists($"/proc/self/task/{Environment.ProcessId}/children");

    /// <summary>
    /// Parents are read before their children. The time of a child that is reaped meanwhile is then missed once,
    /// but never counted twice.
    /// </summary>
    public static List<ProcessState> DescendantsOf(int root) => DescendantsOf(root, ListsChildren);

    /// <param name="listsChildren">False for a kernel that does not, where all processes must be read.</param>
    public static List<ProcessState> DescendantsOf(int root, bool listsChildren)
    {
        var byParent = listsChildren ? null : AllByParent();
        List<ProcessState> found = [];
        HashSet<int> seen = [];
        Queue<int> parents = new([root]);
        while (parents.TryDequeue(out var parent))
        {
            foreach (var child in byParent?[parent] ?? ChildrenOf(parent))
            {
                if (seen.Add(child) && Read(child) is { } state)
                {
                    found.Add(state);
                    parents.Enqueue(child);
                }
            }
        }

        return found;
    }

    /// <summary>Reads this process, so that the first reading of another is not delayed by the compiler.</summary>
    public static void WarmUp() => _ = Read(Environment.ProcessId);

    /// <summary>Resident memory, with each shared page divided among its users. It is slow to work out.</summary>
    public static long ProportionalBytes(ProcessState process)
    {
        var lines = TextOf($"/proc/{process.Id}/smaps_rollup").Split('\n');
        var line = Array.Find(lines, line => line.StartsWith("Pss:", StringComparison.Ordinal));
        if (line is null)
        {
            return Read(process.Id)?.ResidentBytes ?? 0;
        }

        return 1024 * long.Parse(Words(line)[1], CultureInfo.InvariantCulture);
    }

    private static ProcessState? Read(int id)
    {
        // The second field is the program's name in brackets, which may hold anything.
        var text = TextOf($"/proc/{id}/stat");
        var fields = Words(text[(text.LastIndexOf(')') + 1)..]);
        if (fields.Length < 31)
        {
            return null;
        }

        var own = PreciseCpuSeconds(id) ?? ((Field(14) + Field(15)) / TicksPerSecond);
        var ofChildren = (Field(16) + Field(17)) / TicksPerSecond;
        return new ProcessState(
            id,
            Parent: (int)Field(4),
            Group: (int)Field(5),
            CpuSeconds: own + ofChildren,
            ResidentBytes: Field(24) * Environment.SystemPageSize,
            DiscardsChildren: (Field(33) & (1L << (Libc.ChildSignal - 1))) != 0,
            IsRunnable: fields[0] == "R"
        );

        // Numbered as in proc(5).
        long Field(int number) => long.Parse(fields[number - 3], CultureInfo.InvariantCulture);
    }

    private static double? PreciseCpuSeconds(int id)
    {
        if (Libc.GetCpuClock(id, out var clock) != 0 || Libc.GetClockTime(clock, out var time) != 0)
        {
            return null;
        }

        return time.Seconds;
    }

    private static IEnumerable<int> ChildrenOf(int id)
    {
        var lists = FoldersIn($"/proc/{id}/task").Select(thread => TextOf($"{thread}/children"));
        return lists.SelectMany(Words).Select(child => int.Parse(child, CultureInfo.InvariantCulture));
    }

    private static ILookup<int, int> AllByParent()
    {
        var names = FoldersIn("/proc").Select(path => Path.GetFileName(path)).Where(name => char.IsDigit(name[0]));
        var states = names.Select(name => Read(int.Parse(name, CultureInfo.InvariantCulture))).OfType<ProcessState>();
        return states.ToLookup(state => state.Parent, state => state.Id);
    }

    private static string[] Words(string text) => text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries);

    private static string[] FoldersIn(string path)
    {
        try
        {
            return Directory.GetDirectories(path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    private static string TextOf(string path)
    {
        try
        {
            return File.ReadAllText(path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }
}
