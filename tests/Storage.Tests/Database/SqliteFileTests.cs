using System.Diagnostics;
using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Database;
using CstGrid.Storage.Results;
using CstGrid.Support;

namespace CstGrid.Storage.Tests.Database;

public sealed class SqliteFileTests : IDisposable
{
    private static readonly Mount Network = new("nfs4", IsNetwork: true, SharesLocks: true);
    private static readonly Mount Unlocked = new("fuse.sshfs", IsNetwork: true, SharesLocks: false);

    private readonly Workspace _files = new();

    private string Folder => Directory.CreateDirectory(_files.PathOf("results 100%?#")).FullName;

    private string FilePath => Path.Combine(Folder, "grid.db");

    [Theory]
    [InlineData("/data/x.db", "ext4", false, true)]
    [InlineData("/home/ann/x.db", "nfs4", true, true)]
    [InlineData("/homework/x.db", "ext4", false, true)]
    [InlineData("/home/ann/local disk/x.db", "xfs", false, true)]
    [InlineData("/old/x.db", "nfs", true, false)]
    [InlineData("/scratch/x.db", "lustre", true, false)]
    [InlineData("/mnt/x.db", "fuse.sshfs", true, false)]
    public void A_file_is_on_its_innermost_mount(string path, string type, bool isNetwork, bool sharesLocks)
    {
        string[] table =
        [
            "/dev/vda / ext4 rw 0 0",
            "auto.home /home autofs rw 0 0",
            "files:/home /home nfs4 rw,vers=4.2,local_lock=none 0 0",
            @"/dev/vdb /home/ann/local\040disk xfs rw 0 0",
            "files:/old /old nfs rw,vers=3,nolock,local_lock=all 0 0",
            "mgs@tcp:/scratch /scratch lustre rw,localflock 0 0",
            "ann@lab: /mnt fuse.sshfs rw 0 0",
        ];

        Assert.Equal(new Mount(type, isNetwork, sharesLocks), Mount.Of(path, table));
    }

    [Fact]
    public async Task A_file_on_a_network_gives_up_its_log_and_gets_it_back_only_on_request()
    {
        Assert.Equal("wal 1", await JournalAsync(mount: null));
        Assert.Equal("delete 2", await JournalAsync(Network));
        Assert.Equal("delete 2", await JournalAsync(mount: null));
        Assert.Equal("wal 1", await JournalAsync(mount: null, journal: "wal"));
        Assert.Equal("delete 2", await JournalAsync(Unlocked, journal: "delete"));
    }

    [Fact]
    public async Task Without_shared_locks_a_file_is_only_read_and_a_write_says_what_to_do()
    {
        var creating = await Assert.ThrowsAsync<ServerException>(() => OpenAsync(Unlocked));
        (await OpenAsync()).Dispose();
        var before = Contents();

        using var database = await OpenAsync(Unlocked);
        var writing = await Assert.ThrowsAsync<ServerException>(() => RenameAsync(database, "new"));

        Assert.Equal(database.GridId, await IdAsync(database));
        Assert.Contains("CSTGRID_SQLITE_JOURNAL=delete", creating.Message);
        Assert.Equal(creating.Message, writing.Message);
        Assert.Equal(before, Contents());
    }

    [Fact]
    public async Task A_reader_that_cannot_write_sees_what_is_only_in_the_log()
    {
        using var owner = await OpenAsync();
        await RenameAsync(owner, "logged");
        using var copying = await OpenAsync(Unlocked);
        using var sharing = await OpenAsync(Unlocked with { IsNetwork = false });

        await RenameAsync(owner, "later");

        Assert.Equal(("logged", "later"), (await IdAsync(copying), await IdAsync(sharing)));
    }

    [Fact]
    public async Task A_read_without_locks_fails_when_the_owner_changes_the_file_meanwhile()
    {
        (await OpenAsync()).Dispose();
        using var reader = await OpenAsync(Unlocked);

        var failure = await Assert.ThrowsAsync<ServerException>(() =>
            reader.With(RetryBudget.None).ReadAsync(ChangeAsync, default)
        );

        Assert.Contains("changed it while it was read", failure.Message);

        async Task<int> ChangeAsync(Session session)
        {
            using var owner = await OpenAsync();
            return await RenameAsync(owner, new string('x', 100_000));
        }
    }

    [Fact]
    public async Task A_reader_without_locks_does_not_pass_over_a_log_that_appears_later()
    {
        (await OpenAsync()).Dispose();
        using var reader = await OpenAsync(Unlocked);
        using var owner = await OpenAsync();
        await RenameAsync(owner, "logged");

        var failure = await Assert.ThrowsAnyAsync<Exception>(() => IdAsync(reader));

        Assert.Contains("its owner has started to write", failure.Message);
    }

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData("a released database in a read-only folder")]
    [InlineData("a read-only file in an open folder")]
    public async Task Cstgrid_reads_and_leaves_untouched(string what)
    {
        var fixture = Path.Combine(Repository.Root, "tests/Compatibility.Tests/Fixtures/0.1.0/sqlite/database.gz");
        await using (var saved = new GZipStream(File.OpenRead(fixture), CompressionMode.Decompress))
        await using (var file = File.Create(FilePath))
        {
            await saved.CopyToAsync(file);
        }

        var isReleased = what.Contains("released", StringComparison.Ordinal);
        if (!isReleased)
        {
            (await OpenAsync()).Dispose();
        }

        var before = Contents();
        await RunAsync("chmod", "a-w", isReleased ? Folder : FilePath);

        // Root ignores modes unless it gives up that capability.
        string[] asUser = Environment.IsPrivilegedProcess
            ? ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-all"]
            : [];
        var programs = Environment.GetEnvironmentVariable("CSTGRID_TEST_PROGRAMS") ?? AppContext.BaseDirectory;
        string[] cstgrid = ["dotnet", Path.Combine(programs, "cstgrid.dll")];
        var summary = await RunAsync([.. asUser, .. cstgrid, "summary", "central", "--db", FilePath]);

        await RunAsync("chmod", "-R", "u+w", Folder);
        Assert.Contains("tabu", summary.Expect(0).Output);
        Assert.Equal(before, Contents());
    }

    [Theory]
    [InlineData("linux-x64")]
    [InlineData("linux-arm64")]
    public async Task The_native_libraries_need_no_glibc_after_2_28(string platform)
    {
        var folder = Path.Combine(AppContext.BaseDirectory, "runtimes", platform, "native");

        var headers = await RunAsync(["objdump", "--private-headers", .. Directory.GetFiles(folder, "*.so*")]);

        Assert.Contains("libe_sqlite3.so", headers.Expect(0).Output);
        var needed = Regex
            .Matches(headers.Output, @"GLIBC_([0-9.]+)")
            .Max(match => Version.Parse(match.Groups[1].Value));
        Assert.InRange(needed, new Version(2, 2), new Version(2, 28));
    }

    [Fact]
    public void A_library_that_cannot_load_is_named_with_the_reason()
    {
        var broken = _files.PathOf(_files.Write("libbroken.so", new string('x', 1000)));

        var failure = Assert.Throws<ServerException>(() => SqliteLibrary.Load(broken));

        Assert.Contains("libbroken.so: invalid ELF header", failure.Message);
    }

    public void Dispose() => _files.Dispose();

    private static async Task<Outcome> RunAsync(params string[] command)
    {
        using var program = new RunningProgram(new ProcessStartInfo(command[0], command[1..]));
        return await program.FinishAsync();
    }

    private static Task<int> RenameAsync(GridDatabase database, string id) =>
        database.WriteAsync(session => session.ExecuteAsync($"UPDATE grid SET id = {id}"), default);

    private static async Task<string> IdAsync(GridDatabase database)
    {
        object id = null;
        await UserQuery.RunAsync(
            database,
            "SELECT id FROM grid",
            rows => Task.FromResult(id = rows.Rows.Single()[0]),
            default
        );
        return (string)id;
    }

    private Task<GridDatabase> OpenAsync(Mount mount = null, string journal = null) =>
        GridDatabase.OpenAsync(
            new SqliteAddress(FilePath, journal) { Mount = mount },
            DatabaseUse.Create,
            RetryBudget.Brief,
            default
        );

    private async Task<string> JournalAsync(Mount mount, string journal = null)
    {
        using var database = await OpenAsync(mount, journal);
        FormattableString modes =
            $"SELECT journal_mode || ' ' || synchronous FROM pragma_journal_mode, pragma_synchronous";
        return await database.ReadAsync(session => session.SingleAsync(modes, row => row.GetString(0)), default);
    }

    private string[] Contents() =>
        [
            .. Directory
                .GetFiles(Folder)
                .Order()
                .Select(path => path + Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path)))),
        ];
}
