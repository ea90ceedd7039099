using System.Diagnostics;
using CstGrid.Testing;
using Npgsql;

namespace CstGrid.Support;

/// <summary>Throwaway servers from deploy/local-services.</summary>
/// <remarks>As a fixture it starts them on first use and removes them at the end.</remarks>
public class LocalServices : IDisposable
{
    private readonly Dictionary<string, string> _addresses = [];
    private readonly HashSet<string> _running = [];

    private readonly bool _isBorrowed;

    public LocalServices()
        : this(borrowedFolder: null) { }

    /// <param name="borrowedFolder">That of servers which somebody else has started, and will remove.</param>
    protected LocalServices(string borrowedFolder)
    {
        _isBorrowed = borrowedFolder is not null;
        Folder = borrowedFolder ?? Directory.CreateTempSubdirectory("cstgrid-services-").FullName;
    }

    public string Folder { get; }

    /// <summary>Reserved with the servers' ports, for one more listener. A server must have been started.</summary>
    public int SparePort => new Uri(_addresses["CSTGRID_DB"]).Port + 4;

    private string CopyFolder => Path.Combine(Folder, "postgres", "copy");

    /// <summary>Connects without the product's code, which would migrate the database.</summary>
    public static NpgsqlDataSource Connect(string url)
    {
        var server = new UriBuilder(url);
        return NpgsqlDataSource.Create(
            $"Host={server.Host};Port={server.Port};Username={server.UserName};Password={server.Password};"
                + $"Database={server.Path.TrimStart('/')};GSS Encryption Mode=Disable;Timeout=120;Command Timeout=180"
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

    /// <summary>Runs rabbitmqctl on this broker.</summary>
    public void ControlBroker(params string[] arguments)
    {
        // The script on PATH would switch to the system's own RabbitMQ user.
        const string OnLinux = "/usr/lib/rabbitmq/bin/rabbitmqctl";
        const string QuietAndPatient = "+S 1 +sbwt none +sbwtdcpu none +sbwtdio none -kernel net_setuptime 120";
        var portMapper = new Uri(Broker()).Port + 2;
        string[] variables =
        [
            $"HOME={Path.Combine(Folder, "rabbitmq")}",
            $"ERL_EPMD_PORT={portMapper}",
            $"RABBITMQ_CTL_ERL_ARGS={QuietAndPatient}",
        ];
        Run(
            "env",
            [.. variables, File.Exists(OnLinux) ? OnLinux : "rabbitmqctl", "-n", "cstgrid@localhost", .. arguments]
        );
    }

    /// <summary>Takes a base backup of the running PostgreSQL.</summary>
    public void CopyPostgres() =>
        Run(
            "pg_basebackup",
            "--dbname",
            _addresses["CSTGRID_DB"],
            "--pgdata",
            CopyFolder,
            "--checkpoint=fast",
            "--no-sync"
        );

    /// <summary>Puts that backup in the server's place.</summary>
    public void FailOverToCopy()
    {
        var data = Path.Combine(Folder, "postgres", "data");
        Run("chown", "--recursive", $"--reference={data}", CopyFolder);
        Stop("postgres");
        Directory.Delete(data, recursive: true);
        Directory.Move(CopyFolder, data);
        Start("postgres");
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
        GC.SuppressFinalize(this);
        if (_isBorrowed)
        {
            return;
        }

        Stop("rabbitmq");
        Stop("postgres");
        Directory.Delete(Folder, recursive: true);
    }

    private static string Script(params string[] arguments) =>
        Run(Path.Combine(Repository.Root, "deploy", "local-services"), arguments);

    private static string Run(string program, params string[] arguments)
    {
        using var script = new RunningProgram(new ProcessStartInfo(program, arguments));
        return Task.Run(() => script.FinishAsync()).GetAwaiter().GetResult().Expect(0).Output;
    }
}
