namespace CstGrid.Bench.Soak;

/// <summary>Drops packets in silence. Each client calls the servers by its own address, so it can be cut off alone.</summary>
internal static class Network
{
    public const string CoordinatorAddress = "127.0.0.2";

    private static int _tables;

    public static string WorkerAddress(int slot) => $"127.0.1.{slot + 1}";

    public static Task CutOffAsync(string address, TimeSpan length) =>
        DropAsync(length, $"ip daddr {address}", $"ip saddr {address}");

    public static Task LoseAsync(int port, int percent, TimeSpan length)
    {
        var chance = percent == 100 ? "" : $"numgen random mod 100 lt {percent}";
        return DropAsync(length, $"tcp dport {port} {chance}", $"tcp sport {port} {chance}");
    }

    // On arrival, since a sender is told when its own firewall drops a packet.
    private static async Task DropAsync(TimeSpan length, params string[] matches)
    {
        var table = $"ip soak{Interlocked.Increment(ref _tables)}";
        var rules = string.Concat(matches.Select(match => $"{match} drop; "));
        await Tool.RunAsync("nft", $"table {table} {{ chain input {{ type filter hook input priority 0; {rules}}}; }}");
        await Task.Delay(length);
        await Tool.RunAsync("nft", $"delete table {table}");
    }
}
