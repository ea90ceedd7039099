using System.Diagnostics;
using System.Globalization;
using System.IO.Compression;
using CstGrid.Core;
using CstGrid.Core.Problems;
using CstGrid.Formats;
using CstGrid.Formats.Loading;

// Loads random graphs of one million and five million edges. Each load has a process to itself, so that the peak memory is its own.
if (args is ["load", var file, var problemName])
{
    var clock = Stopwatch.StartNew();
    var loaded = GraphFile.Read(file, new GraphReadOptions { Problem = ProblemNames.Parse(problemName) })[0];
    Console.WriteLine(
        $"{loaded.Records} {clock.Elapsed.TotalSeconds} {Environment.CpuUsage.TotalTime.TotalSeconds} {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6}"
    );
    return;
}

const int Small = 1_000_000,
    Large = 5_000_000;
Case[] cases =
[
    new("numbers", (from, to) => $"{from} {to}"),
    new("numbers, gzip", (from, to) => $"{from} {to}", Gzip: true),
    new("64-bit numbers", (from, to) => $"{from * 1_000_003L} {to * 1_000_003L}"),
    new("names, CSV", (from, to) => $"station {from},station {to}"),
    new("names, none repeated", (from, to) => $"v{from} w{to}", Disjoint: true),
    new(
        "intervals",
        (from, to) => $"{from} {to} {(from ^ to) % 100}.25 {100 + ((from + to) % 100)}.5",
        Problem: "regret"
    ),
];

Console.WriteLine(
    $"| Edge list | Seconds, {Large:N0} edges | CPU seconds | Peak MB | CPU time per edge, relative to {Small:N0} edges |\n|---|--:|--:|--:|--:|"
);
foreach (var @case in cases.Where(@case => args.Length == 0 || args.Contains(@case.Name)))
{
    var (small, large) = (Measure(@case, Small), Measure(@case, Large));
    Console.WriteLine(
        $"| {@case.Name} | {large.Seconds:F1} | {large.Cpu:F1} | {large.Megabytes:F0} | {large.Cpu / Large / (small.Cpu / Small):F2} |"
    );
}

static (double Seconds, double Cpu, double Megabytes) Measure(Case @case, int edges)
{
    var path = Path.GetTempFileName();
    try
    {
        Write(path, @case, edges);
        using var child = Process.Start(
            new ProcessStartInfo(Environment.ProcessPath, ["load", path, @case.Problem])
            {
                RedirectStandardOutput = true,
            }
        );
        var figures = Array.ConvertAll(child.StandardOutput.ReadToEnd().Split(' '), figure =>
            double.Parse(figure, CultureInfo.InvariantCulture)
        );
        return figures[0] == edges
            ? (figures[1], figures[2], figures[3])
            : throw new InvalidOperationException($"Read {figures[0]} of {edges} edges.");
    }
    finally
    {
        File.Delete(path);
    }
}

static void Write(string path, Case @case, int edges)
{
    using var writer = new StreamWriter(
        @case.Gzip ? new GZipStream(File.Create(path), CompressionLevel.Fastest) : File.Create(path)
    );
    var rng = new Rng(1);
    for (var edge = 0; edge < edges; edge++)
    {
        writer.WriteLine(@case.Disjoint ? @case.Row(edge, edge) : @case.Row(rng.Next(edges / 5), rng.Next(edges / 5)));
    }
}

/// <param name="Disjoint">Whether each edge has two vertices of its own; otherwise the mean degree is 10.</param>
internal sealed record Case(
    string Name,
    Func<int, int, string> Row,
    bool Gzip = false,
    bool Disjoint = false,
    string Problem = "central"
);
