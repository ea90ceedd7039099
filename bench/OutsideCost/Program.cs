// What a run of an outside solver costs beyond starting its program. Exits with 1 when that is over 5 ms.
// usage: dotnet run -c Release --project bench/OutsideCost
using System.Diagnostics;
using CstGrid.Core.Catalog;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Outside;

const int Pairs = 500;
const int Vertices = 1000;
const double MostExtraMilliseconds = 5;

var folder = Directory.CreateTempSubdirectory("cstgrid-bench-").FullName;
try
{
    // A ring, and a program that does nothing but print one of its trees.
    var ends = Enumerable.Range(0, Vertices);
    var instance = new Instance(new Graph(Vertices, ends, ends.Select(vertex => (vertex + 1) % Vertices)));
    File.WriteAllText(Path.Combine(folder, "print.sh"), $"echo tree {string.Join(' ', ends.Skip(1))}\n");
    File.WriteAllText(Path.Combine(folder, "print.yaml"), "{name: print, problem: central, command: [sh, print.sh]}");
    using var solvers = SolverFolder.Open(folder, new SolverCatalog(), Console.Error.WriteLine);
    var setting = SolverSetting.Parse(solvers.Current().Find(Problem.Central, "print"));

    var first = Milliseconds(RunAsSolver);
    List<double> bare = [];
    List<double> asSolver = [];
    for (var pair = 0; pair < Pairs; pair++)
    {
        bare.Add(Milliseconds(RunBare));
        asSolver.Add(Milliseconds(RunAsSolver));
    }

    var extra = Median(asSolver.Zip(bare, (ours, theirs) => ours - theirs));
    Console.WriteLine($"{Pairs} alternating pairs, in ms   median     mean");
    Console.WriteLine($"bare                          {Median(bare), 7:0.00}  {bare.Average(), 7:0.00}");
    Console.WriteLine($"as a solver                   {Median(asSolver), 7:0.00}  {asSolver.Average(), 7:0.00}");
    Console.WriteLine($"difference                    {extra, 7:0.00}  {asSolver.Average() - bare.Average(), 7:0.00}");
    Console.WriteLine($"A worker's first run, which starts its keeper, took {first:0} ms.");
    return extra <= MostExtraMilliseconds ? 0 : 1;

    // A worker also looks at the folder before each task, which may be a single run.
    void RunAsSolver()
    {
        _ = solvers.Current();
        SolverRunner.Run(instance, setting, seed: 1);
    }

    void RunBare()
    {
        var start = new ProcessStartInfo("sh", ["print.sh"])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
        };
        using var process = Process.Start(start);
        process.StandardOutput.ReadToEnd();
        process.WaitForExit();
    }
}
finally
{
    Directory.Delete(folder, recursive: true);
}

static double Milliseconds(Action action)
{
    var start = Stopwatch.GetTimestamp();
    action();
    return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
}

static double Median(IEnumerable<double> values) => values.Order().ElementAt(Pairs / 2);
