using CstGrid.Bench.Tuners;
using CstGrid.Core.Catalog;
using CstGrid.Planning.SweepFiles;

// usage: contest|simulate FOLDER REPEATS TASK.yaml...
var folder = Directory.CreateDirectory(args[1]).FullName;
var repeats = int.Parse(args[2], System.Globalization.CultureInfo.InvariantCulture);
foreach (var path in args[3..])
{
    var plan = SweepFile.LoadTuning(path, new SolverCatalog(new Annealer()), Console.Error.WriteLine, default);
    using var table = new RunTable(plan, folder);
    if (args[0] == "simulate")
    {
        Occupancy.Print(table);
    }
    else
    {
        new Contest(table, repeats).Print();
    }
}
