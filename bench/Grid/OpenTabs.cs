using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using CstGrid.Support;

namespace CstGrid.Bench.Grid;

/// <summary>The dashboard of a running sweep with a million stored runs, with tabs open and without.</summary>
internal sealed class OpenTabs : IDisposable
{
    private const string Results = "sweep?name=s";
    private const int Copies = 100;
    private const int RunsToWarmUp = 1000;
    private const int Seeds = 10_000;
    private const int Rounds = 3;

    private static readonly string Instances = $"vertices: 10, copies: {Copies}";
    private static readonly TimeSpan Window = TimeSpan.FromSeconds(4);

    private readonly Rig _rig;
    private readonly LocalServices _servers;
    private readonly Process _serve;
    private readonly Process _host;
    private readonly HttpClient _client;

    private OpenTabs(Rig rig, LocalServices servers)
    {
        _rig = rig;
        _servers = servers;
        var programs = Environment.GetEnvironmentVariable("CSTGRID_TEST_PROGRAMS") ?? AppContext.BaseDirectory;
        var start = new ProcessStartInfo("dotnet", [Path.Combine(programs, "cstgrid.dll"), "serve", "--port", "0"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["CSTGRID_DB"] = rig.Files.Variables["CSTGRID_DB"],
                ["CSTGRID_TOKEN"] = "",

                // The server then logs the dashboard's statements, and no others.
                ["PGOPTIONS"] = "-c log_statement=all",
            },
        };
        _serve = Process.Start(start);
        var url = _serve.StandardOutput.ReadLine() ?? throw new IOException(_serve.StandardError.ReadToEnd());
        _client = new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = new Uri(url) };
        var threads = Directory.GetDirectories($"/proc/{_serve.Id}/task");
        var child = string.Concat(threads.Select(thread => File.ReadAllText(Path.Combine(thread, "children"))));
        _host = Process.GetProcessById(int.Parse(child, CultureInfo.InvariantCulture));
    }

    public static async Task MeasureAsync(LocalServices services)
    {
        var sqlite = await MeasureOnAsync(servers: null);
        var postgres = await MeasureOnAsync(services);
        Console.WriteLine("| | SQLite | PostgreSQL |\n|---|--:|--:|");
        foreach (var (first, second) in sqlite.Zip(postgres))
        {
            Console.WriteLine($"| {first.Name} | {first.Value} | {second.Value} |");
        }
    }

    public void Dispose()
    {
        _client.Dispose();
        _serve.Kill(entireProcessTree: true);
        _serve.Dispose();
        _host.Dispose();
    }

    private static async Task<(string Name, string Value)[]> MeasureOnAsync(LocalServices servers)
    {
        using var rig = await Rig.CreateAsync(servers, hasBroker: false);
        rig.Plan("s", Instances, "random", Seeds);
        await rig.Files.SucceedAsync("run", "s.yaml");

        // A second million, of runs that keep both cores busy for longer than the measurements take.
        rig.Plan("s", Instances, "random}, {solver: tabu, iterations: 2000", Seeds);
        rig.Files.Start("cstgrid", "run", "s.yaml");
        while (await rig.PendingAsync() is 0 or > (Copies * Seeds) - RunsToWarmUp)
        {
            await Task.Delay(200);
        }

        using var tabs = new OpenTabs(rig, servers);
        return await tabs.MeasureAsync();
    }

    private async Task<(string, string)[]> MeasureAsync()
    {
        var firstPage = await SecondsAsync(() => GetAsync(Results));
        string first = null;
        var figures = firstPage + await SecondsAsync(async () => first = await AwaitViewAsync(Results, shown: ""));

        // The second read follows the first at once. The third is twenty times as long away.
        var reading = await CountAsync(() => AwaitViewAsync(Results, first));
        var runs = await SecondsAsync(() => AwaitViewAsync("runs?name=s&sort=run-time", shown: ""));

        Dictionary<int, Counts> byTabs = [];
        for (var round = 0; round < Rounds; round++)
        {
            foreach (var tabs in new[] { 0, 1, 10 })
            {
                byTabs[tabs] = byTabs.GetValueOrDefault(tabs) + await CountAsync(() => WatchAsync(tabs));
            }
        }

        var alone = byTabs[0].Rate;
        var statements = $"{byTabs[10].Statements} / {byTabs[1].Statements}";
        return
        [
            ("The first page, with the progress", $"{firstPage:F2} s"),
            ("Its tables and figures", $"{figures:F1} s"),
            ("A page of sorted runs", $"{runs:F1} s"),
            ("Statements with ten tabs / with one", _servers is null ? "not counted" : statements),
            ("Workers' rate with no tab", $"{alone:#,0} runs/s"),
            ("With ten tabs, between reads of the runs", $"{byTabs[10].Rate / alone:0%}"),
            ("While the runs are read", $"{reading.Rate / alone:0%}"),
            (
                "The dashboard's share of a core with ten tabs, between reads",
                $"{byTabs[10].Cpu / byTabs[10].Seconds:0.0%}"
            ),
            ("Its peak memory", $"{ProcessStatistics.PeakMegabytes(_host.Id)} MB"),
        ];
    }

    private static async Task<double> SecondsAsync(Func<Task> work)
    {
        var clock = Stopwatch.StartNew();
        await work();
        return clock.Elapsed.TotalSeconds;
    }

    private async Task<Counts> CountAsync(Func<Task> work)
    {
        var statements = Statements();
        var cpu = _host.TotalProcessorTime;
        var pending = await _rig.PendingAsync();
        var seconds = await SecondsAsync(work);
        var left = await _rig.PendingAsync();
        return left > 0
            ? new Counts(
                seconds,
                pending - left,
                Statements() - statements,
                (_host.TotalProcessorTime - cpu).TotalSeconds
            )
            : throw new InvalidOperationException("The sweep ended too soon.");
    }

    private int Statements() =>
        _servers is null
            ? 0
            : Regex.Count(
                File.ReadAllText(Path.Combine(_servers.Folder, "postgres", "log")),
                "LOG:  (execute|statement)"
            );

    /// <summary>Each tab asks once a second, as the page's script does, and each at another moment.</summary>
    private Task WatchAsync(int tabs)
    {
        var clock = Stopwatch.StartNew();
        return Task.WhenAll(Enumerable.Range(0, tabs).Select(PollAsync).Append(Task.Delay(Window)));

        async Task PollAsync(int tab)
        {
            await Task.Delay(TimeSpan.FromSeconds((double)tab / tabs));
            var shown = "";
            while (clock.Elapsed < Window)
            {
                shown = await GetAsync(Results, shown);
                await Task.Delay(TimeSpan.FromSeconds(Math.Clamp((Window - clock.Elapsed).TotalSeconds, 0, 1)));
            }
        }
    }

    private async Task<string> AwaitViewAsync(string address, string shown)
    {
        var view = await GetAsync(address, shown);
        while (view == shown)
        {
            await Task.Delay(200);
            view = await GetAsync(address, shown);
        }

        return view;
    }

    /// <returns>The id of the page's view; empty while it has none.</returns>
    private async Task<string> GetAsync(string address, string shown = "")
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, address) { Headers = { { "CstGrid-View", shown } } };
        using var response = await _client.SendAsync(request);
        var page = await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync();
        return Regex.Match(page, "data-view=\"(\\w+)\"").Groups[1].Value;
    }

    private readonly record struct Counts(double Seconds, long Runs, int Statements, double Cpu)
    {
        public double Rate => Runs / Seconds;

        public static Counts operator +(Counts one, Counts other) =>
            new(
                one.Seconds + other.Seconds,
                one.Runs + other.Runs,
                one.Statements + other.Statements,
                one.Cpu + other.Cpu
            );
    }
}
