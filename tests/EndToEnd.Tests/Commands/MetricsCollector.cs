using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using CstGrid.Support;

namespace CstGrid.EndToEnd.Tests.Commands;

/// <summary>Stands in for an OpenTelemetry collector, on loopback.</summary>
internal sealed class MetricsCollector : IDisposable
{
    private readonly HttpListener _listener = Listen();
    private volatile int _status;

    public MetricsCollector(int status)
    {
        _status = status;
        _ = Task.Run(ServeAsync);
    }

    public ConcurrentQueue<(string Path, string Body, int Status)> Exports { get; } = [];

    /// <summary>Makes the lab's next programs export here often.</summary>
    public void CollectFrom(GridLab lab)
    {
        lab.Files.Variables["OTEL_EXPORTER_OTLP_ENDPOINT"] = _listener.Prefixes.Single();
        lab.Files.Variables["OTEL_METRIC_EXPORT_INTERVAL"] = "500";
        lab.Files.Variables["OTEL_METRIC_EXPORT_TIMEOUT"] = "90000";
        lab.Files.Variables["OTEL_EXPORTER_OTLP_TIMEOUT"] = "90000";
    }

    public void AnswerWith(int status) => _status = status;

    public void Dispose() => _listener.Close();

    // An export that had to wait for the test would time out on a busy machine.
    private async Task ServeAsync()
    {
        while (_listener.IsListening)
        {
            var export = await _listener.GetContextAsync();

            // An export that its sender gives up must not end the serving.
            await AnswerAsync(export).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task AnswerAsync(HttpListenerContext export)
    {
        using var response = export.Response;
        using var body = new StreamReader(export.Request.InputStream);
        response.StatusCode = _status;
        Exports.Enqueue((export.Request.RawUrl, await body.ReadToEndAsync(), response.StatusCode));
    }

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
