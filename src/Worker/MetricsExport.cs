using CstGrid.Core;
using CstGrid.Execution.Hosting;
using CstGrid.Execution.Runs;
using CstGrid.Storage;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace CstGrid.Worker;

internal static class MetricsExport
{
    private const string EndpointVariable = "OTEL_EXPORTER_OTLP_ENDPOINT";

    /// <summary>Without a valid endpoint the exporter would call a default address, so it is then not started at all.</summary>
    public static IDisposable? StartIfConfigured() =>
        Environment.GetEnvironmentVariable(EndpointVariable) switch
        {
            null or "" => null,
            var text when Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https" =>
                Start(),
            _ => throw new InputException($"{EndpointVariable} must be an http:// or https:// URL"),
        };

    private static MeterProvider Start() =>
        Sdk.CreateMeterProviderBuilder()
            .ConfigureResource(resource =>
                resource
                    .AddService(
                        "cstgrid-worker",
                        serviceVersion: ProgramVersion.Text,
                        serviceInstanceId: ThisMachine.ProcessName
                    )
                    .AddEnvironmentVariableDetector()
            )
            .AddMeter(WorkerMetrics.MeterName)
            .AddOtlpExporter()
            .Build();
}
