using System.Globalization;

namespace CstGrid.Bench.Grid;

/// <summary>Readings from Linux's /proc. A process that has ended reads as 0.</summary>
internal static class ProcessStatistics
{
    private const double TicksPerSecond = 100;

    public static long PeakMegabytes(int processId) =>
        Read($"/proc/{processId}/status")
            .Split('\n')
            .Where(line => line.StartsWith("VmHWM:", StringComparison.Ordinal))
            .Sum(line => Number(line[6..^2]) / 1024);

    /// <summary>Of the process that the file names, and all its children, ended ones included.</summary>
    public static double CpuSeconds(string pidFile)
    {
        var parent = File.ReadLines(pidFile).First().Trim();
        return Directory
                .GetDirectories("/proc")
                .Where(folder => Path.GetFileName(folder).All(char.IsAsciiDigit))
                .Select(folder =>
                    (Id: Path.GetFileName(folder), Fields: Read($"{folder}/stat").Split(") ")[^1].Split(' '))
                )
                .Where(process => process.Fields.Length > 14 && (process.Id == parent || process.Fields[1] == parent))
                .Sum(process => process.Fields[11..15].Sum(Number)) / TicksPerSecond;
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
