using System.Diagnostics;
using System.Globalization;
using CstGrid.Core.Problems;
using CstGrid.Formats;
using CstGrid.Formats.Loading;

namespace CstGrid.Bench.Loading;

/// <summary>What one load took, in a child process that does nothing else.</summary>
internal sealed record Measurement(int Edges, double Seconds, double CpuSeconds, double Megabytes)
{
    public const string ChildCommand = "load";

    public double CpuSecondsPerEdge => CpuSeconds / Edges;

    public static Measurement Of(LoadingCase chosen, int edges)
    {
        var path = Path.GetTempFileName();
        try
        {
            chosen.Write(path, edges);
            var start = new ProcessStartInfo(Environment.ProcessPath, [ChildCommand, path, chosen.Problem])
            {
                RedirectStandardOutput = true,
            };
            using var child = Process.Start(start);
            var measurement = Parse(child.StandardOutput.ReadToEnd());
            if (measurement.Edges != edges)
            {
                throw new InvalidOperationException($"Read {measurement.Edges} of {edges} edges.");
            }

            return measurement;
        }
        finally
        {
            File.Delete(path);
        }
    }

    /// <summary>The child's part.</summary>
    public static void LoadAndPrint(string path, string problem)
    {
        var clock = Stopwatch.StartNew();
        var loaded = GraphFile.Read(path, new GraphReadOptions { Problem = ProblemNames.Parse(problem) })[0];
        var seconds = clock.Elapsed.TotalSeconds;
        var cpuSeconds = Environment.CpuUsage.TotalTime.TotalSeconds;
        var megabytes = Process.GetCurrentProcess().PeakWorkingSet64 / 1e6;
        Console.WriteLine($"{loaded.Records} {seconds} {cpuSeconds} {megabytes}");
    }

    private static Measurement Parse(string line)
    {
        var figures = Array.ConvertAll(line.Split(' '), figure => double.Parse(figure, CultureInfo.InvariantCulture));
        return new Measurement((int)figures[0], figures[1], figures[2], figures[3]);
    }
}
