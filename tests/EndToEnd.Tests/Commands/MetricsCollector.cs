using System.Net;
using System.Net.Sockets;
using CstGrid.Support;

namespace CstGrid.EndToEnd.Tests.Commands;

/// <summary>Stands in for an OpenTelemetry collector, on loopback.</summary>
internal sealed class MetricsCollector : IDisposable
{
    private readonly HttpListener _listener = Listen();

    /// <summary>Makes the lab's next programs export here often, and wait for each answer.</summary>
    public void CollectFrom(GridLab lab)
    {
        lab.Files.Variables["OTEL_EXPORTER_OTLP_ENDPOINT"] = _listener.Prefixes.Single();
        lab.Files.Variables["OTEL_METRIC_EXPORT_INTERVAL"] = "300";
        lab.Files.Variables["OTEL_EXPORTER_OTLP_TIMEOUT"] = "600000";
    }

    /// <summary>Takes the next export.</summary>
    public async Task<(string Path, string Body)> AnswerAsync(int status = 200)
    {
        var export = await _listener.GetContextAsync().WaitAsync(TimeSpan.FromMinutes(3));
        using var response = export.Response;
        using var body = new StreamReader(export.Request.InputStream);
        response.StatusCode = status;
        return (export.Request.RawUrl, await body.ReadToEndAsync());
    }

    public void Dispose() => _listener.Close();

    // HttpListener cannot choose a port, and another process may take a free one before it does.
    private static HttpListener Listen()
    {
        const int MostPorts = 10;
        for (var tried = 1; ; tried++)
        {
            var listener = new HttpListener();
            listener.Prefixes.Add($"http://127.0.0.1:{FreePort()}/");
            try
            {
                listener.Start();
                return listener;
            }
            catch (HttpListenerException) when (tried < MostPorts)
            {
                listener.Close();
            }
        }
    }

    private static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }
}
