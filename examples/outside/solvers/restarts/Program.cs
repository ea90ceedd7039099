// Multi-start local search for the central tree: the library's descent, from one random tree after another.
using System.Globalization;
using CstGrid.Core.Catalog;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;

var flags = args.Chunk(2).ToDictionary(pair => pair[0], pair => pair[1]);
var rows = File.ReadLines(flags["--instance"]).Select(line => Array.ConvertAll(line.Split(' '), int.Parse)).ToArray();
var graph = new Graph(rows[0][0], from: rows[1..].Select(row => row[0]), to: rows[1..].Select(row => row[1]));
var instance = new Instance(graph);

var descent = SolverSetting.Parse(new SolverCatalog().Find(Problem.Central, "descent"));
var seed = long.Parse(flags["--seed"], CultureInfo.InvariantCulture);
var rounds = long.Parse(flags["--rounds"], CultureInfo.InvariantCulture);
long? best = null;
for (var round = 1; round <= rounds; round++)
{
    var result = SolverRunner.Run(instance, descent, seed: (seed << 30) + round);
    if (best is null || result.Objective < best)
    {
        best = result.Objective;
        Console.WriteLine($"iterations {round}");
        Console.WriteLine($"tree {string.Join(' ', result.Tree!)}");
    }
}

Console.WriteLine($"iterations {rounds}");
