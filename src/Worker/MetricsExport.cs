using CstGrid.Core;
using CstGrid.Execution.Hosting;
using CstGrid.Execution.Runs;
using CstGrid.Storage;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Exporter;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace CstGrid.Worker;

/// <summary>Sends the worker's metrics to an OpenTelemetry collector.</summary>
internal static class MetricsExport
{
    private const string EndpointVariable = "OTEL_EXPORTER_OTLP_ENDPOINT";

    private static readonly string[] ProtocolVariables =
    [
        "OTEL_EXPORTER_OTLP_METRICS_PROTOCOL",
        "OTEL_EXPORTER_OTLP_PROTOCOL",
    ];

    /// <summary>
    /// Without a valid endpoint the exporter would call a default address, so it is then not started at all.
    /// </summary>
    public static IDisposable? StartIfConfigured()
    {
        var endpoint = Environment.GetEnvironmentVariable(EndpointVariable);
        if (string.IsNullOrEmpty(endpoint))
        {
            return null;
        }

        if (!Uri.TryCreate(endpoint, UriKind.Absolute, out var url) || url.Scheme is not ("http" or "https"))
        {
            throw new InputException($"{EndpointVariable} must be an http:// or https:// URL");
        }

        var protocols = Protocols();
        var link = new CollectorLink(protocols, reason => Warn(url, reason));
        var metrics = Sdk.CreateMeterProviderBuilder()
            .ConfigureResource(DescribeThisWorker)
            .AddMeter(WorkerMetrics.MeterName);
        foreach (var protocol in protocols)
        {
            metrics.AddOtlpExporter(protocol.ToString(), exporter => Observe(exporter, protocol, link));
        }

        return metrics.Build();
    }

    private static OtlpExportProtocol[] Protocols()
    {
        var variable = ProtocolVariables.FirstOrDefault(name => Environment.GetEnvironmentVariable(name)?.Length > 0);
        var named = variable is null ? null : Environment.GetEnvironmentVariable(variable);

        // The exporter has no http/json, but a collector that takes it also takes http/protobuf.
        return named?.Trim() switch
        {
            "grpc" => [OtlpExportProtocol.Grpc],
            "http/protobuf" => [OtlpExportProtocol.HttpProtobuf],
            _ => [OtlpExportProtocol.Grpc, OtlpExportProtocol.HttpProtobuf],
        };
    }

    private static void Observe(OtlpExporterOptions exporter, OtlpExportProtocol protocol, CollectorLink link)
    {
        var ownClient = exporter.HttpClientFactory;
        exporter.Protocol = protocol;
        exporter.HttpClientFactory = () => new HttpClient(new ExportObserver(ownClient(), protocol, link));
    }

    private static void Warn(Uri endpoint, string reason)
    {
        var message =
            $"cannot export metrics to {endpoint.Scheme}://{endpoint.Authority} ({reason}); the worker keeps trying";
        JsonLog.Write(new LogLine(LogLevel.Warning, WorkerNode.LogCategory, "MetricsNotExported", message, []));
    }

    private static void DescribeThisWorker(ResourceBuilder resource)
    {
        resource.AddService(
            "cstgrid-worker",
            serviceVersion: ProgramVersion.Text,
            serviceInstanceId: ThisMachine.ProcessName
        );
        resource.AddEnvironmentVariableDetector();
    }
}
