using CstGrid.Bench.Grid;
using CstGrid.Execution.Hosting;
using CstGrid.Support;

using var services = new LocalServices();
Console.WriteLine($"{ThisMachine.Cpu}, {Environment.ProcessorCount} cores, shared by the workers and both servers");
foreach (var part in args.Length > 0 ? args : ["start", "share", "load", "efficiency", "million", "transfer"])
{
    Console.WriteLine();
    var measuring = part switch
    {
        "start" => StartUp.MeasureAsync(),
        "share" => SolvingShare.MeasureAsync(services),
        "efficiency" => Efficiency.MeasureAsync(services),
        "million" => MillionRuns.MeasureAsync(services: null, MillionRuns.Trivial),
        "million-tabu" => MillionRuns.MeasureAsync(services: null, MillionRuns.Tabu),
        "million-postgres" => MillionRuns.MeasureAsync(services, MillionRuns.Trivial),
        "limit" => LargestSweep.MeasureAsync(),
        "limit-store" => LargestSweep.StoreAsync(),
        "transfer" => Transfer.MeasureAsync(services),
        "load" => ServerLoad.MeasureAsync(services),
        "dashboard" => OpenTabs.MeasureAsync(services),
        _ => throw new ArgumentException($"There is no part '{part}'."),
    };
    await measuring;
}
