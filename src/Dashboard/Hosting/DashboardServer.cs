using System.Net;
using System.Net.Sockets;
using CstGrid.Core;
using CstGrid.Dashboard.Reading;
using CstGrid.Dashboard.Web;
using CstGrid.Storage.Connecting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace CstGrid.Dashboard.Hosting;

/// <summary>A dashboard that is listening.</summary>
internal sealed class DashboardServer : IAsyncDisposable
{
    private const int MostConnections = 1000;
    private const int LongestRequestBody = 8192;

    private readonly DatabaseLink _database;
    private readonly WebApplication _app;

    private DashboardServer(DatabaseLink database, WebApplication app)
    {
        _database = database;
        _app = app;
    }

    public string Url { get; private set; } = "";

    /// <summary>Why the database could not be read, if waiting may help.</summary>
    public string? FaultAtStart { get; private set; }

    /// <exception cref="InputException">The settings are wrong, or there is no such database.</exception>
    public static async Task<DashboardServer> StartAsync(DashboardSettings settings, TimeProvider time)
    {
        var endPoint = settings.CheckedEndPoint();
        var database = new DatabaseLink(DatabaseAddress.Resolve(settings.Database));
        var server = new DashboardServer(database, Build(endPoint));
        try
        {
            var overviews = new OverviewReader(database, time);
            server.FaultAtStart = await overviews.ReadFirstAsync();

            var gate = new Gate(endPoint.Address, settings.AllowedHosts, settings.Token);
            server._app.Use(gate.PassAsync);
            server._app.Run(new Site(database, overviews, time).AnswerAsync);
            await server.ListenAsync(endPoint);
            return server;
        }
        catch
        {
            await server.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _app.StopAsync();
        await _app.DisposeAsync();
        _database.Dispose();
    }

    // An empty builder logs nothing, and takes no address from a file or variable.
    private static WebApplication Build(IPEndPoint endPoint)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(1));
        builder.WebHost.UseKestrelCore();
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxConcurrentConnections = MostConnections;
            kestrel.Limits.MaxRequestBodySize = LongestRequestBody;
            kestrel.Listen(endPoint);
        });
        return builder.Build();
    }

    private async Task ListenAsync(IPEndPoint endPoint)
    {
        try
        {
            await _app.StartAsync();
        }
        catch (Exception failure) when (failure is IOException or SocketException)
        {
            throw new InputException(
                $"cannot listen on {endPoint}: {failure.GetBaseException().Message}; "
                    + "--listen names another address and --port another port, or 0 for a free one"
            );
        }

        var isEveryAddress = endPoint.Address.Equals(IPAddress.Any) || endPoint.Address.Equals(IPAddress.IPv6Any);
        var url = new UriBuilder(_app.Urls.Single());
        url.Host = isEveryAddress ? DashboardSettings.DefaultAddress : url.Host;
        Url = url.Uri.AbsoluteUri;
    }
}
