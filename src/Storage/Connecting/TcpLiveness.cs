using System.Net.Sockets;
using System.Reflection;
using Npgsql;

namespace CstGrid.Storage.Connecting;

/// <summary>Has the kernel end a connection whose packets vanish, however long a query may rightly take.</summary>
internal sealed class TcpLiveness
{
    private const int LinuxTcpLevel = 6;
    private const int LinuxUserTimeout = 18;
    private const BindingFlags Hidden = BindingFlags.Instance | BindingFlags.NonPublic;

    private readonly bool _probes;
    private readonly int _idleSeconds;
    private readonly int _intervalSeconds;
    private readonly int _count;
    private readonly int _unansweredMilliseconds;

    public TcpLiveness(PostgresOptions options)
    {
        _probes = options.Number("keepalives") != 0;
        _idleSeconds = Positive("keepalives_idle", most: short.MaxValue) ?? 10;
        _intervalSeconds = Positive("keepalives_interval", most: short.MaxValue) ?? 2;
        _count = Positive("keepalives_count", most: sbyte.MaxValue) ?? 10;

        // Probes are sent only on a quiet connection. Data that is never acknowledged gets as long as they would.
        var probingMilliseconds = 1000L * (_idleSeconds + _intervalSeconds * _count);
        _unansweredMilliseconds = Positive("tcp_user_timeout", most: int.MaxValue)
            ?? (int)Math.Min(probingMilliseconds, int.MaxValue);

        int? Positive(string keyword, int most) =>
            options.Number(keyword) is int number and > 0 ? Math.Min(number, most) : null;
    }

    public void ApplyTo(NpgsqlConnection connection)
    {
        var socket = SocketOf(connection);
        socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, _probes);
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveTime, _idleSeconds);
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveInterval, _intervalSeconds);
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveRetryCount, _count);
        if (OperatingSystem.IsLinux())
        {
            socket.SetRawSocketOption(LinuxTcpLevel, LinuxUserTimeout, BitConverter.GetBytes(_unansweredMilliseconds));
        }
    }

    // Npgsql has no setting for the count or the time-out, and no public way to its socket.
    private static Socket SocketOf(NpgsqlConnection connection)
    {
        var connector = typeof(NpgsqlConnection).GetProperty("Connector", Hidden)!.GetValue(connection)!;
        return (Socket)connector.GetType().GetField("_socket", Hidden)!.GetValue(connector)!;
    }
}
