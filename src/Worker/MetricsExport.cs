using CstGrid.Core;
using CstGrid.Execution.Hosting;
using CstGrid.Execution.Runs;
using CstGrid.Storage;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace CstGrid.Worker;

/// <summary>Sends the worker's metrics to an OpenTelemetry collector.</summary>
internal static class MetricsExport
{
    private const string EndpointVariable = "OTEL_EXPORTER_OTLP_ENDPOINT";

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

        return Sdk.CreateMeterProviderBuilder()
            .ConfigureResource(DescribeThisWorker)
            .AddMeter(WorkerMetrics.MeterName)
            .AddOtlpExporter()
            .Build();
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
