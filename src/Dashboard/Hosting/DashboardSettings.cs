using System.Net;
using CstGrid.Core;

namespace CstGrid.Dashboard.Hosting;

/// <summary>What to show, where, and to whom.</summary>
public sealed class DashboardSettings
{
    public const int DefaultPort = 8642;
    public const string DefaultAddress = "127.0.0.1";
    public const string TokenVariable = "CSTGRID_TOKEN";

    private const int ShortestToken = 16;

    /// <summary>The value of <c>--db</c>.</summary>
    public string? Database { get; init; }

    public string Address { get; init; } = DefaultAddress;

    public int Port { get; init; } = DefaultPort;

    public string? Token { get; init; }

    public string[] AllowedHosts { get; init; } = [];

    /// <exception cref="InputException">The settings are wrong, or would let the whole network in.</exception>
    internal IPEndPoint CheckedEndPoint()
    {
        if (!IPAddress.TryParse(Address == "localhost" ? DefaultAddress : Address, out var address))
        {
            throw new InputException($"--listen must be an IP address, such as 0.0.0.0 for all, not '{Address}'");
        }

        if (Port is < 0 or > IPEndPoint.MaxPort)
        {
            throw new InputException($"--port must be from 0 to {IPEndPoint.MaxPort}, not {Port}");
        }

        if (Token is null && !IPAddress.IsLoopback(address))
        {
            throw new InputException(
                $"other machines can reach {Address}, so it needs a token; set {TokenVariable}, or give --token"
            );
        }

        if (Token is { Length: < ShortestToken })
        {
            throw new InputException(
                $"the token needs at least {ShortestToken} characters; `openssl rand -hex 16` makes one"
            );
        }

        if (Array.Find(AllowedHosts, host => Uri.CheckHostName(host) == UriHostNameType.Unknown) is { } wrong)
        {
            throw new InputException($"--allow-host must be a name with no scheme or port, not '{wrong}'");
        }

        return new IPEndPoint(address, Port);
    }
}
