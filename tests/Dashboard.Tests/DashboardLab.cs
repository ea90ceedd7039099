using System.Net;
using System.Text.RegularExpressions;
using CstGrid.Core.Solving;
using CstGrid.Dashboard.Hosting;
using CstGrid.Dashboard.Reading;
using CstGrid.Planning.SweepFiles;
using CstGrid.Storage.Submission;
using CstGrid.Storage.Tasks;
using CstGrid.Support;
using Microsoft.Extensions.Time.Testing;

namespace CstGrid.Dashboard.Tests;

/// <summary>
/// A dashboard in this process. Its clock moves only when told to, so each request waits for the read that it starts.
/// </summary>
internal sealed class DashboardLab(string database = null) : IAsyncDisposable
{
    /// <summary>The name of a sweep and of an instance.</summary>
    public const string Awkward = "<b>x</b> & 'y'";

    public const long FailingSeed = 3;

    private DashboardServer _server;

    public GridLab Grid { get; } = new(database);

    public FakeTimeProvider Clock { get; } = new();

    public HttpClient Client { get; private set; }

    /// <summary>Writes a sweep with four runs for each seed.</summary>
    public string WriteCentral(int seeds, string solver = "tabu") =>
        Grid.Files.Write(
            "central.yaml",
            $$"""
            name: "{{Awkward}}"
            prove: none
            instances: [{file: {{Grid.Files.Write(
                "k4.txt",
                "a b\na c\na d\nb c\nb d\nc <i>\n<i> d\n"
            )}}, name: "{{Awkward}}"}, {generate: hard, vertices: 20}]
            solvers: [{solver: {{solver}}, iterations: [2, 30]}]
            seeds: {from: 1, to: {{seeds}}}
            """
        );

    public string WriteRegret() =>
        Grid.Files.Write(
            "regret.yaml",
            """
            problem: regret
            prove: none
            instances: [{generate: interval-uniform, vertices: [6, 8]}]
            solvers: [{solver: midpoint}, {solver: random}]
            seeds: [1, 2]
            """
        );

    /// <summary>Submits the file, and does its runs as a worker would. Those of one seed fail.</summary>
    public async Task RunAsync(string file, int mostRuns = int.MaxValue)
    {
        var grid = await Grid.DatabaseAsync();
        var plan = SweepFile.Load(Grid.Files.PathOf(file), GridLab.Solvers, _ => { }, default);
        var (sweepId, _) = await SweepSubmission.StoreAsync(grid, plan, priority: null, default);
        var worker = await Grid.RegisterWorkerAsync();
        var positions = await grid.ReadAsync(
            session =>
                session.ListAsync($"SELECT id, position FROM sweep_instances", row =>
                    (row.GetInt32(0), row.GetInt32(1))
                ),
            default
        );
        while (mostRuns > 0 && await grid.ClaimAsync(worker, sweepId) is { } lease)
        {
            var inputs = await grid.ReadAsync(session => TaskInputs.ReadAsync(session, lease), default);
            List<FinishedRun> finished = [];
            foreach (var key in lease.Runs.Take(mostRuns))
            {
                var goal = inputs.Goals[key.SweepInstanceId];
                var stored = inputs.Settings[key.ParameterSetId];
                var setting = plan.Settings.First(setting =>
                    setting.Solver.Name == stored.Solver && setting.Parameters.ToJson() == stored.Parameters
                );
                var instance = plan.Instances[positions.ToDictionary()[key.SweepInstanceId]].Instance;
                finished.Add(
                    key.Seed == FailingSeed
                        ? FinishedRun.Failed(key, goal, "<i>out of memory</i>")
                        : FinishedRun.Done(
                            key,
                            goal,
                            SolverRunner.Run(instance, setting, key.Seed, new RunOptions()),
                            keepTree: true
                        )
                );
            }

            mostRuns -= finished.Count;
            await lease.ReleaseAsync(new TaskProgress(finished.Count, [.. finished]), default);
        }
    }

    /// <param name="database">Null for the lab's own.</param>
    public async Task StartAsync(string database = null, string token = null, params string[] allowedHosts)
    {
        var settings = new DashboardSettings
        {
            Database = database ?? Grid.Files.Variables["CSTGRID_DB"],
            Port = 0,
            Token = token,
            AllowedHosts = allowedHosts,
        };
        _server = await DashboardServer.StartAsync(settings, Clock);
        Client = new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = new Uri(_server.Url) };
    }

    public void AwaitNextPeriod() => Clock.Advance(OverviewReader.Period);

    public async Task<Answer> GetAsync(string address, HttpStatusCode expected = HttpStatusCode.OK)
    {
        using var response = await Client.GetAsync(address);
        var body = await response.Content.ReadAsStringAsync();
        Assert.True(response.StatusCode == expected, $"{address} gave {response.StatusCode}:\n{body}");
        return new Answer(body);
    }

    public async ValueTask DisposeAsync()
    {
        Client?.Dispose();
        if (_server is not null)
        {
            await _server.DisposeAsync();
        }

        Grid.Dispose();
    }
}

/// <summary>A page or a file.</summary>
internal sealed record Answer(string Body)
{
    public string Text => Plain(Body);

    public IEnumerable<(string Text, string Address)> Links =>
        Regex
            .Matches(Body, "<a [^>]*?href=\"([^\"]*)\"[^>]*>(.*?)</a>")
            .Select(link => (Plain(link.Groups[2].Value), Plain(link.Groups[1].Value)));

    /// <summary>The cells of its tables, without their headings.</summary>
    public string[][] Rows =>
        [
            .. Captures(Body, "<tr>(<td.*)</tr>")
                .Select(row => Captures(row, "<td[^>]*>(.*?)</td>").Select(Plain).ToArray()),
        ];

    public string Link(string text) => Links.First(link => link.Text == text).Address;

    public string[] Find(string pattern) => [.. Captures(Body, pattern).Select(Plain)];

    private static IEnumerable<string> Captures(string text, string pattern) =>
        Regex.Matches(text, pattern).Select(match => match.Groups[1].Value);

    private static string Plain(string html) => WebUtility.HtmlDecode(Regex.Replace(html, "<[^>]*>", ""));
}
