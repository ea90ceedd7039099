using System.Diagnostics;
using CstGrid.Testing;
using Npgsql;

namespace CstGrid.Support;

/// <summary>Throwaway servers from deploy/local-services.</summary>
/// <remarks>As a fixture it starts them on first use and removes them at the end.</remarks>
public sealed class LocalServices : IDisposable
{
    private readonly Dictionary<string, string> _addresses = [];
    private readonly HashSet<string> _running = [];

    public string Folder { get; } = Directory.CreateTempSubdirectory("cstgrid-services-").FullName;

    /// <summary>Connects without the product's code, which would migrate the database.</summary>
    public static NpgsqlDataSource Connect(string url)
    {
        var server = new UriBuilder(url);
        return NpgsqlDataSource.Create(
            $"Host={server.Host};Port={server.Port};Username={server.UserName};Password={server.Password};"
                + $"Database={server.Path.TrimStart('/')};GSS Encryption Mode=Disable"
        );
    }

    /// <summary>The URL of a new, empty PostgreSQL database.</summary>
    public string NewDatabase()
    {
        Start("postgres");
        var server = new UriBuilder(_addresses["CSTGRID_DB"]);
        var name = "test_" + Guid.NewGuid().ToString("N");
        using var source = Connect(_addresses["CSTGRID_DB"]);
        using var create = source.CreateCommand($"CREATE DATABASE {name}");
        create.ExecuteNonQuery();
        server.Path = name;
        return server.Uri.ToString();
    }

    public string Broker()
    {
        Start("rabbitmq");
        return _addresses["CSTGRID_BROKER"];
    }

    public void Start(string service)
    {
        lock (_running)
        {
            if (_running.Add(service))
            {
                var exports = Script("start", Folder, service).Split('\n', StringSplitOptions.RemoveEmptyEntries);
                foreach (var line in exports)
                {
                    var assignment = line["export ".Length..].Split('=', 2);
                    _addresses[assignment[0]] = assignment[1];
                }
            }
        }
    }

    public void Stop(string service)
    {
        lock (_running)
        {
            if (_running.Remove(service))
            {
                Script("stop", Folder, service);
            }
        }
    }

    public void Dispose()
    {
        Stop("rabbitmq");
        Stop("postgres");
        Directory.Delete(Folder, recursive: true);
    }

    private static string Script(params string[] arguments)
    {
        using var script = new RunningProgram(
            new ProcessStartInfo(Path.Combine(Repository.Root, "deploy", "local-services"), arguments)
        );
        return Task.Run(() => script.FinishAsync()).GetAwaiter().GetResult().Expect(0).Output;
    }
}
