using System.Globalization;
using System.Net.NetworkInformation;
using CstGrid.Bench.Soak;
using CstGrid.Testing;

var isAlone = NetworkInterface
    .GetAllNetworkInterfaces()
    .All(link => link.Name == "lo" || link.OperationalStatus == OperationalStatus.Down);
if (args.Length == 0 || !isAlone)
{
    Console.Error.WriteLine("error: the soak drops packets, so it needs a network of its own; use bench/Soak/run");
    return 2;
}

// Starting a server or sending a signal blocks a thread, and must not hold up the end of a pause.
ThreadPool.SetMinThreads(16, 16);

var size = args[0] == "--brief" ? SoakSize.Brief : SoakSize.Full;
var seed = int.Parse(args[^1], CultureInfo.InvariantCulture);
var journal = new Journal(Path.Combine(Repository.Root, "artifacts", "soak", $"{size.Name}-{seed}"));
using var soak = new Soak(size, seed, journal);
try
{
    await soak.RunAsync();
    return 0;
}
catch (Exception failure)
{
    journal.Write($"FAILED: {failure.Message}");
    journal.Write($"Every program's log is in {journal.Folder}");
    return 1;
}
finally
{
    soak.SaveLogs();
}
