using System.Diagnostics;
using System.Globalization;
using CstGrid.Core.Catalog;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Outside.Running;

namespace CstGrid.Outside.Tests;

/// <summary>A scratch folder with one solver, "mine", which is a script.</summary>
/// <param name="keepers">Null for those that tests share, which end with the tests' process.</param>
internal sealed class Programs(KeeperPool keepers = null) : IDisposable
{
    /// <summary>A tree of <see cref="K4"/> with Δ = 3.</summary>
    public const string Path3 = "tree 0 3 5";

    /// <summary>A tree of <see cref="K4"/> with Δ = 2, the optimum.</summary>
    public const string Star2 = "tree 0 1 2";

    public const string Spin = "while :; do :; done";

    /// <summary>Uses at least 0.2 s of CPU time, however busy the machine is.</summary>
    public const string Burn = "until read -r ns _ </proc/self/schedstat; [ $ns -gt 200000000 ]; do :; done";

    public static readonly Instance K4 = new(new Graph(4, from: [0, 0, 0, 1, 1, 2], to: [1, 2, 3, 2, 3, 3]));

    private static readonly KeeperPool SharedKeepers = new(isPortable: false);

    private SolverFolder _solvers;

    public string Folder { get; } = Directory.CreateTempSubdirectory("cstgrid-test-").FullName;

    public List<string> Warnings { get; } = [];

    public SolverFolder Solvers =>
        _solvers ??= new(Folder, new SolverCatalog(), Warnings.Add, keepers ?? SharedKeepers);

    public ISolver Solver => Solvers.Current().All.Single(solver => solver.Name == "mine");

    public static Programs WithOwnKeeper(bool isPortable = false) => new(new KeeperPool(isPortable));

    public static bool IsAlive(int process)
    {
        try
        {
            return !File.ReadAllText($"/proc/{process}/stat").Contains(") Z ", StringComparison.Ordinal);
        }
        catch (IOException)
        {
            return false;
        }
    }

    public static void Until(Func<bool> condition)
    {
        var waited = Stopwatch.StartNew();
        while (!condition())
        {
            Assert.True(waited.Elapsed < TimeSpan.FromMinutes(2), "It never happened.");
            Thread.Sleep(10);
        }
    }

    public string PathOf(string name) => Path.Combine(Folder, name);

    public void Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.WriteAllText(PathOf(name), text);
    }

    public string Read(string name) => File.ReadAllText(PathOf(name)).TrimEnd('\n');

    /// <summary>Waits until the script has written a whole line to this file.</summary>
    public int ProcessIn(string name)
    {
        Until(() => File.Exists(PathOf(name)) && File.ReadAllText(PathOf(name)).EndsWith('\n'));
        return int.Parse(Read(name), CultureInfo.InvariantCulture);
    }

    public void Script(string text, string more = "", string problem = "central", string interpreter = "sh")
    {
        Write("script", text + "\n");
        Write("mine.yaml", $"name: mine\nproblem: {problem}\ncommand: [{interpreter}, script]\n{more}");
    }

    public RunResult Run(string script, params (string, string)[] settings)
    {
        Script(script);
        return Run(K4, options: null, settings);
    }

    public RunResult Run(Instance instance, RunOptions options = null, params (string, string)[] settings) =>
        SolverRunner.Run(instance, SolverSetting.Parse(Solver, settings), seed: 7, options);

    public string Failure(string script, params (string, string)[] settings) =>
        Assert.Throws<RunFailedException>(() => Run(script, settings)).Message;

    public void Dispose()
    {
        keepers?.Dispose();
        Directory.Delete(Folder, recursive: true);
    }
}
