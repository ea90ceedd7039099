using System.Globalization;

namespace CstGrid.Bench.Grid;

/// <summary>Readings from Linux's /proc. A process that has ended reads as 0.</summary>
internal static class ProcessStatistics
{
    private const double TicksPerSecond = 100;

    // Positions in /proc/PID/stat, counted from the field after the program's name.
    private const int ParentField = 1;
    private const int FirstTimeField = 11;
    private const int LastTimeField = 14;

    public static long PeakMegabytes(int processId)
    {
        const string Label = "VmHWM:";
        var lines = Read($"/proc/{processId}/status").Split('\n');
        var peak = lines.FirstOrDefault(line => line.StartsWith(Label, StringComparison.Ordinal));
        if (peak is null)
        {
            return 0;
        }

        var kilobytes = Number(peak[Label.Length..^"kB".Length]);
        return kilobytes / 1024;
    }

    /// <summary>Of the process that the file names, and all its children, ended ones included.</summary>
    public static double CpuSeconds(string pidFile)
    {
        var parent = File.ReadLines(pidFile).First().Trim();
        var ids = Directory.GetDirectories("/proc").Select(Path.GetFileName).Where(id => id.All(char.IsAsciiDigit));
        long ticks = 0;
        foreach (var id in ids)
        {
            var afterName = Read($"/proc/{id}/stat").Split(") ")[^1];
            var fields = afterName.Split(' ');
            if (fields.Length > LastTimeField && (id == parent || fields[ParentField] == parent))
            {
                ticks += fields[FirstTimeField..(LastTimeField + 1)].Sum(Number);
            }
        }

        return ticks / TicksPerSecond;
    }

    public static double CpuSecondsOfEndedChildren()
    {
        var fields = Read("/proc/self/stat").Split(") ")[^1].Split(' ');
        return fields[(LastTimeField - 1)..(LastTimeField + 1)].Sum(Number) / TicksPerSecond;
    }

    private static long Number(string text) => long.Parse(text, CultureInfo.InvariantCulture);

    private static string Read(string path)
    {
        try
        {
            return File.ReadAllText(path);
        }
        catch (IOException)
        {
            return "";
        }
    }
}
