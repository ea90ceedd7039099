using System.CommandLine;
using CstGrid.Coordinator.Cli;
using CstGrid.Dashboard.Hosting;

namespace CstGrid.Coordinator.Commands.Analysis;

internal static class ServeCommand
{
    private static readonly Option<int?> Port = new("--port")
    {
        Description = $"0 takes a free one [default: {DashboardSettings.DefaultPort}]",
    };
    private static readonly Option<string?> Listen = new("--listen")
    {
        HelpName = "address",
        Description =
            "An IP address of this machine, or 0.0.0.0 for all; any but loopback needs a token "
            + $"[default: {DashboardSettings.DefaultAddress}]",
    };
    private static readonly Option<string?> Token = new("--token")
    {
        HelpName = "secret",
        Description =
            "What visitors must give; the variable hides it from other users of this machine "
            + $"[default: {DashboardSettings.TokenVariable}]",
    };
    private static readonly Option<string[]> AllowHost = new("--allow-host")
    {
        HelpName = "name",
        Description = "Also answer to this Host header, such as a proxy's; may be repeated",
    };

    public static Command Create()
    {
        var command = new Command("serve", "Show the sweeps, workers and results in a browser, read-only")
        {
            Port,
            Listen,
            Token,
            AllowHost,
        };
        command.SetAction(RunAsync);
        return command.WithConnectionOptions();
    }

    private static Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var token = parsed.GetValue(Token) ?? Environment.GetEnvironmentVariable(DashboardSettings.TokenVariable);
        var settings = new DashboardSettings
        {
            Database = parsed.GetValue(ConnectionOptions.Database),
            Address = parsed.GetValue(Listen) ?? DashboardSettings.DefaultAddress,
            Port = parsed.GetValue(Port) ?? DashboardSettings.DefaultPort,
            Token = string.IsNullOrWhiteSpace(token) ? null : token.Trim(),
            AllowedHosts = parsed.GetValue(AllowHost) ?? [],
        };
        return DashboardProcess.RunAsync(settings, cancellation);
    }
}
