using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;

namespace CstGrid.Support;

/// <summary>Stands between a client and a server on loopback, and fails as a client or a network does.</summary>
public sealed class TcpRelay : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly List<Socket> _clients = [];
    private readonly int _serverPort;
    private TaskCompletionSource _thawed;
    private long _bytesUntilFreeze = long.MaxValue;

    public TcpRelay(string serverUrl)
    {
        _serverPort = new Uri(serverUrl).Port;
        _listener.Start();
        Port = ((IPEndPoint)_listener.LocalEndpoint).Port;
        Url = new UriBuilder(serverUrl) { Port = Port }.Uri.ToString();
        _ = AcceptAsync();
    }

    public int Port { get; }

    /// <summary>The server's URL, by way of the relay.</summary>
    public string Url { get; }

    public bool IsFrozen => _thawed is not null;

    /// <summary>When set, each new connection is closed once the client has sent this many messages.</summary>
    public int? HangsUpAfter { get; set; }

    /// <summary>To the server, this is a client under SIGSTOP: its kernel answers, but it neither reads nor writes.</summary>
    public void Freeze() => Interlocked.CompareExchange(ref _thawed, new TaskCompletionSource(), null);

    public void FreezeAfter(long bytes) => Interlocked.Exchange(ref _bytesUntilFreeze, bytes);

    public void Thaw()
    {
        FreezeAfter(long.MaxValue);
        Interlocked.Exchange(ref _thawed, null)?.SetResult();
    }

    /// <summary>From now on the kernel discards the packets of the open connections, and acknowledges none.</summary>
    public void DropPackets()
    {
        const int SocketLevel = 1;
        const int AttachFilter = 26;

        // A packet filter of one instruction, "return 0".
        var instructions = GC.AllocateArray<long>(1, pinned: true);
        instructions[0] = 6;
        long[] program = [instructions.Length, Marshal.UnsafeAddrOfPinnedArrayElement(instructions, 0)];
        lock (_clients)
        {
            _clients.ForEach(client =>
                client.SetRawSocketOption(SocketLevel, AttachFilter, MemoryMarshal.AsBytes(program.AsSpan()))
            );
        }

        GC.KeepAlive(instructions);
    }

    public void Dispose()
    {
        _listener.Dispose();
        Thaw();
        lock (_clients)
        {
            _clients.ToList().ForEach(client => client.Dispose());
        }
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = RelayAsync(await _listener.AcceptSocketAsync());
        }
    }

    private async Task RelayAsync(Socket accepted)
    {
        using var client = accepted;
        using var server = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        client.NoDelay = true;
        await server.ConnectAsync(IPAddress.Loopback, _serverPort);
        lock (_clients)
        {
            _clients.Add(client);
        }

        await Task.WhenAny(CopyAsync(client, server, HangsUpAfter), CopyAsync(server, client, mostMessages: null));
        lock (_clients)
        {
            _clients.Remove(client);
        }
    }

    private async Task CopyAsync(Socket from, Socket to, int? mostMessages)
    {
        var buffer = new byte[1 << 16];
        for (var messages = 1; ; messages++)
        {
            var length = await from.ReceiveAsync(buffer);
            if (Interlocked.Add(ref _bytesUntilFreeze, -length) < 0)
            {
                Freeze();
            }

            await (_thawed?.Task ?? Task.CompletedTask);
            if (length == 0 || messages == mostMessages)
            {
                return;
            }

            await to.SendAsync(buffer.AsMemory(0, length));
        }
    }
}
