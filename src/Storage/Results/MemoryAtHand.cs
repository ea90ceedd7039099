using System.Globalization;

namespace CstGrid.Storage.Results;

/// <summary>How much more memory this process can take without being killed.</summary>
public static class MemoryAtHand
{
    /// <summary>A need below this is not worth the time that it takes to ask.</summary>
    public const long Trifle = 4_000_000;

    private const string LinuxFile = "/proc/meminfo";
    private const string LinuxKey = "MemAvailable:";

    public static long Bytes()
    {
        // In a container or a batch job the runtime's limit is three quarters of the cgroup's, which leaves room for
        // the program itself.
        var belowLimit = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes - GC.GetTotalMemory(forceFullCollection: true);
        return Math.Max(0, Math.Min(belowLimit, LeftByOthers()));
    }

    /// <summary>Such as "about 2,800 MB of memory, and 700 MB are at hand".</summary>
    public static string Compare(long needed, long atHand) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"about {Math.Ceiling(needed / 1e6):#,0} MB of memory, and {Math.Floor(atHand / 1e6):#,0} MB are at hand"
        );

    private static long LeftByOthers()
    {
        var lines = File.Exists(LinuxFile) ? File.ReadAllLines(LinuxFile) : [];
        var line = Array.Find(lines, line => line.StartsWith(LinuxKey, StringComparison.Ordinal));
        var words = line?.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return words is [_, var kilobytes, "kB"]
            ? 1024 * long.Parse(kilobytes, CultureInfo.InvariantCulture)
            : long.MaxValue;
    }
}
