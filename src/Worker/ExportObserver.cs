using System.Net;
using OpenTelemetry.Exporter;

namespace CstGrid.Worker;

/// <summary>Passes on an exporter's requests and reports how they end, which the exporter keeps to itself.</summary>
/// <param name="client">The exporter's own, which has the certificates that its variables name.</param>
internal sealed class ExportObserver(HttpClient client, OtlpExportProtocol protocol, CollectorLink link)
    : HttpMessageHandler
{
    private const string GrpcStatus = "grpc-status";

    protected override HttpResponseMessage Send(HttpRequestMessage request, CancellationToken cancellationToken) =>
        SendAsync(request, cancellationToken).GetAwaiter().GetResult();

    protected override async Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request,
        CancellationToken cancellationToken
    )
    {
        if (!link.Uses(protocol))
        {
            return new HttpResponseMessage(HttpStatusCode.NotImplemented);
        }

        try
        {
            var response = await client.SendAsync(CopyOf(request), cancellationToken);
            link.Record(protocol, FailureOf(response));
            return response;
        }
        catch (Exception failure) when (failure is HttpRequestException or OperationCanceledException)
        {
            link.Record(protocol, failure is HttpRequestException ? failure.GetBaseException().Message : "no answer");
            throw;
        }
    }

    // A request can pass through only one HttpClient.
    private static HttpRequestMessage CopyOf(HttpRequestMessage request)
    {
        var copy = new HttpRequestMessage(request.Method, request.RequestUri)
        {
            Content = request.Content,
            Version = request.Version,
            VersionPolicy = request.VersionPolicy,
        };
        foreach (var (name, values) in request.Headers)
        {
            copy.Headers.TryAddWithoutValidation(name, values);
        }

        return copy;
    }

    private string? FailureOf(HttpResponseMessage response)
    {
        if (!response.IsSuccessStatusCode)
        {
            return $"HTTP status {(int)response.StatusCode}";
        }

        var headers = response.TrailingHeaders.Concat(response.Headers);
        var status = headers.FirstOrDefault(header => header.Key == GrpcStatus).Value?.First();
        return protocol == OtlpExportProtocol.HttpProtobuf || status == "0"
            ? null
            : $"gRPC status {status ?? "missing"}";
    }
}
