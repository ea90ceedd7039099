using CstGrid.Support;

namespace CstGrid.Bench.Soak;

/// <summary>Gives the commands, and remembers which sweeps the grid has accepted.</summary>
internal sealed class Coordinator(Workspace files, Workload workload, Journal journal)
{
    private readonly Dictionary<string, Sweep> _accepted = [];

    /// <summary>The last version of each.</summary>
    public IReadOnlyCollection<Sweep> Accepted => _accepted.Values;

    public int PlannedRuns => Accepted.Sum(sweep => sweep.Runs);

    public RunningProgram Start(params string[] arguments) => files.Start("cstgrid", arguments);

    public RunningProgram StartSubmit(Sweep sweep)
    {
        var file = files.Write($"{sweep.Name}.yaml", sweep.ToYaml());
        return Start("submit", file, "--priority", workload.NextPriority());
    }

    public async Task SubmitAsync(Sweep sweep)
    {
        await SucceedAsync($"submit {sweep.Name}", StartSubmit(sweep));
        _accepted[sweep.Name] = sweep;
    }

    public Task<Outcome> SucceedAsync(params string[] arguments) =>
        SucceedAsync(string.Join(' ', arguments), Start(arguments));

    /// <summary>Waits for a submit that a fault has struck. It is not repeated: its sweep is stored whole or not at all.</summary>
    public async Task SettleAsync(Sweep sweep, RunningProgram submit)
    {
        var outcome = await FinishAsync($"submit {sweep.Name}", submit);
        if (outcome.ExitCode == 0 || await IsStoredAsync(sweep))
        {
            _accepted[sweep.Name] = sweep;
        }
    }

    public async Task<Outcome> FinishAsync(string command, RunningProgram program)
    {
        var outcome = await program.FinishAsync();
        var heading = $"--- {DateTime.UtcNow:HH:mm:ss.f} {command} exited with {outcome.ExitCode}";
        journal.Append("coordinators", $"{heading}\n{outcome.Errors}{outcome.Output}");

        // No fault may open a gap, and a command that mends one would hide it.
        if (outcome.Errors.Contains("missing run", StringComparison.Ordinal))
        {
            throw new SoakFailedException($"`cstgrid {command}` found a gap: {outcome.Errors}");
        }

        return outcome;
    }

    private async Task<bool> IsStoredAsync(Sweep sweep)
    {
        var status = await SucceedAsync("status", "--json");
        return status.Json.EnumerateArray().Any(stored => stored.GetProperty("sweep").GetString() == sweep.Name);
    }

    private async Task<Outcome> SucceedAsync(string command, RunningProgram program)
    {
        var outcome = await FinishAsync(command, program);
        if (outcome.ExitCode != 0)
        {
            throw new SoakFailedException($"`cstgrid {command}` exited with {outcome.ExitCode}: {outcome.Errors}");
        }

        return outcome;
    }
}
