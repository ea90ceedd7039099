using CstGrid.Bench.Loading;

// Loads random graphs of one million and five million edges.
// Each load has a process to itself, so that the peak memory is its own.
if (args is [Measurement.ChildCommand, var path, var problem])
{
    Measurement.LoadAndPrint(path, problem);
    return;
}

const int Small = 1_000_000;
const int Large = 5_000_000;
LoadingCase[] cases =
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
    $"| Edge list | Seconds, {Large:N0} edges | CPU seconds | Peak MB "
        + $"| CPU time per edge, relative to {Small:N0} edges |"
);
Console.WriteLine("|---|--:|--:|--:|--:|");
foreach (var chosen in cases.Where(known => args.Length == 0 || args.Contains(known.Name)))
{
    var small = Measurement.Of(chosen, Small);
    var large = Measurement.Of(chosen, Large);
    var growth = large.CpuSecondsPerEdge / small.CpuSecondsPerEdge;
    Console.WriteLine(
        $"| {chosen.Name} | {large.Seconds:F1} | {large.CpuSeconds:F1} | {large.Megabytes:F0} | {growth:F2} |"
    );
}
