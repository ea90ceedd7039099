using OpenTelemetry.Exporter;

namespace CstGrid.Worker;

/// <summary>Learns which protocol the collector speaks, and warns once for each spell of failed exports.</summary>
/// <param name="protocols">Each is tried until one of them works.</param>
internal sealed class CollectorLink(IReadOnlyList<OtlpExportProtocol> protocols, Action<string> warn)
{
    private readonly Lock _gate = new();
    private readonly SortedDictionary<OtlpExportProtocol, string> _failures = [];
    private OtlpExportProtocol? _spoken;
    private bool _hasWarned;

    public bool Uses(OtlpExportProtocol protocol)
    {
        lock (_gate)
        {
            return _spoken is null || _spoken == protocol;
        }
    }

    /// <param name="failure">Null for an export that the collector took.</param>
    public void Record(OtlpExportProtocol protocol, string? failure)
    {
        lock (_gate)
        {
            if (!Uses(protocol))
            {
                return;
            }

            if (failure is null)
            {
                _spoken = protocol;
                _failures.Clear();
                _hasWarned = false;
                return;
            }

            _failures[protocol] = failure;
            if (!_hasWarned && protocols.Where(Uses).All(_failures.ContainsKey))
            {
                _hasWarned = true;
                warn(string.Join("; ", _failures.Select(each => $"over {Name(each.Key)}: {each.Value}")));
            }
        }
    }

    private static string Name(OtlpExportProtocol protocol) =>
        protocol == OtlpExportProtocol.HttpProtobuf ? "http/protobuf" : "grpc";
}
