using CstGrid.Bench.Kernels;
using CstGrid.Core;

Action benchmark = args switch
{
    [] => RunBothProblems,
    ["central"] => CentralBenchmark.Run,
    ["regret"] => RegretBenchmark.Run,
    ["effort"] => EffortBenchmark.Run,
    ["sparse", .. var files] => () => SparseBenchmark.Run(files),
    _ => null,
};
if (benchmark is null)
{
    Console.Error.WriteLine("usage: CstGrid.Bench.Kernels [central | regret | effort | sparse [GRAPH]...]");
    return 2;
}

try
{
    Console.WriteLine(Hardware.Describe());
    benchmark();
    return 0;
}
catch (InputException mistake)
{
    Console.Error.WriteLine($"error: {mistake.Message}");
    return 2;
}

static void RunBothProblems()
{
    CentralBenchmark.Run();
    RegretBenchmark.Run();
}
