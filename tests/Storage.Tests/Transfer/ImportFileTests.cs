using CstGrid.Core;
using CstGrid.Storage.Transfer.Import;
using CstGrid.Support;

namespace CstGrid.Storage.Tests.Transfer;

public sealed class ImportFileTests() : TransferTest(null)
{
    private static readonly (string Edit, string Cause)[] Edits =
    [
        ("UPDATE instances SET hash = 'a' || hash", "does not have its stored hash"),
        ("UPDATE instances SET scale = 10", "stored problem, size and scale"),
        ("UPDATE instances SET best_known = 18", "given as the best known"),
        ("UPDATE best_trees SET objective = 18", "has the objective 19, but is stored with 18"),
        ("UPDATE best_trees SET tree = x'0103000101'", "a tree of grid-6x6#1 is wrong: the tree has 3 edges"),
        ("UPDATE best_trees SET tree = substr(tree, 1, 9)", "a tree of grid-6x6#1 cannot be read"),
        ("UPDATE runs SET objective = 18 WHERE seed = 2", "seed 2 is better than every tree"),
        ("DELETE FROM best_trees; UPDATE instances SET best_known = NULL", "is better than every tree"),
        ("UPDATE runs SET objective = 20 WHERE seed = 2", "seed 2 does not end where its improvements do"),
        ("UPDATE runs SET improvements = x'01ff'", "does not end where its improvements do"),
        ("UPDATE runs SET seconds = '1,5'", "has a value that no run can have"),
        ("UPDATE runs SET objective = 19.5", "has a value that no run can have"),
        ("UPDATE runs SET status = 'failed'", "has a value that no run can have"),
        ("DELETE FROM workers", "worker that is not there"),
        ("DELETE FROM instances", "lacks its instances"),
        ("UPDATE sweeps SET problem = 'regret'", "has no graph for the problem"),
        ("UPDATE parameter_sets SET parameters = '{'", "the parameters of a setting of tabu cannot be read"),
        ("UPDATE sweep_instances SET attributes = '[]'", "the description of grid-6x6#1"),
        ("UPDATE tasks SET runs = x'0101fe010202'", "plans runs of an instance or setting that is not there"),
        ("UPDATE tasks SET end_run = 99", "it is damaged"),
        ("UPDATE plans SET runs = x'010203'", "it is damaged"),
        ("UPDATE sweeps SET name = ''", "the name of a sweep"),
        ("DELETE FROM sweeps", "it holds no sweep"),
        ("DROP TABLE best_trees", "no such table: best_trees"),
        ("DROP TABLE grid", "it belongs to another program"),
        ("INSERT INTO __EFMigrationsHistory VALUES ('99991231_Later', '99')", "it has a newer schema"),
    ];

    [Fact]
    public async Task A_file_that_contradicts_itself_is_refused_with_the_cause()
    {
        await RunAsync(Other, "1, 2");
        await SubmitAsync(Other, "1, 2, 3");
        var sound = await Other.ExportAsync("s");
        var path = Other.Files.PathOf("edited.db");
        List<(string Cause, string Message)> refusals = [];
        foreach (var (edit, cause) in Edits)
        {
            File.Copy(sound, path, overwrite: true);
            Edit(path, edit);
            refusals.Add((cause, await RefusalAsync(path)));
        }

        Assert.All(refusals, refusal => Assert.True(refusal.Message.Contains(refusal.Cause), refusal.Message));
        Assert.Contains("there is no sweep named 't'", await RefusalAsync(sound, "t"));
    }

    [Fact]
    public async Task What_is_no_whole_database_is_refused_with_the_cause()
    {
        await RunAsync(Other, "1", solvers: "random");
        var sound = await File.ReadAllBytesAsync(await Other.ExportAsync("s"));
        var path = Other.Files.PathOf("odd.db");
        Assert.Contains("there is no such file", await RefusalAsync(path));
        Assert.Contains("it is a folder", await RefusalAsync(Other.Files.Folder));
        (byte[] Bytes, string Cause)[] files =
        [
            ([], "it is empty"),
            ("sweep,seed\n"u8.ToArray(), "it is not a SQLite database"),
            ([0x1f, 0x8b, 8], "unpack it first"),
            (sound[..(sound.Length / 2)], "it is damaged"),
            ([.. sound[..8192], .. new byte[4096], .. sound[12288..]], "it is damaged"),
        ];

        foreach (var (bytes, cause) in files)
        {
            await File.WriteAllBytesAsync(path, bytes);
            Assert.Contains(cause, await RefusalAsync(path));
        }
    }

    [Fact]
    public async Task Runs_that_are_only_in_the_log_are_read_and_nothing_beside_the_file_changes()
    {
        await RunAsync(Other, "1, 2", solvers: "random");
        var folder = Directory.CreateDirectory(Other.Files.PathOf("carried")).FullName;
        var path = Path.Combine(folder, "part.db");
        File.Copy(Other.Files.PathOf("cstgrid.db"), path);
        File.Copy(Other.Files.PathOf("cstgrid.db-wal"), path + "-wal");
        Assert.True(new FileInfo(path + "-wal").Length > new FileInfo(path).Length);
        var before = Contents();

        Assert.Equal(2, (await Lab.ImportAsync(path)).Added);
        Assert.Equal(before, Contents());

        string[] Contents() =>
            [.. Directory.GetFiles(folder).Order().Select(file => file + Convert.ToHexString(File.ReadAllBytes(file)))];
    }

    [Fact]
    public async Task Runs_that_were_deleted_from_the_file_count_as_unfinished()
    {
        await RunAsync(Other, "1, 2, 3", solvers: "random");
        var path = await Other.ExportAsync("s");
        Edit(path, "DELETE FROM runs WHERE seed = 2");

        await Lab.ImportAsync(path);

        Assert.Equal("cancelled: 2 done, 0 pending, 1 cancelled of 3", await StateAsync(Lab));
    }

    [Fact]
    public async Task Lost_runs_that_no_plan_names_leave_the_sweep_incomplete()
    {
        await RunAsync(Other, "1, 2, 3", solvers: "random");
        var path = await Other.ExportAsync("s");
        Edit(path, "DELETE FROM plans; UPDATE sweeps SET total_runs = 5");

        Assert.Equal(2, (await Lab.ImportAsync(path)).Missing);
        await Lab.ImportAsync(path);

        Assert.Equal("incomplete: 3 done, 0 pending, 0 cancelled of 5", await StateAsync(Lab));
    }

    private static async Task<string> RefusalAsync(string path, params string[] names)
    {
        var refusal = await Assert.ThrowsAsync<InputException>(() => ImportFile.OpenAsync(path, names, default));
        Assert.StartsWith($"cannot import '{path}': ", refusal.Message);
        Assert.DoesNotContain("copy.db", refusal.Message);
        return refusal.Message;
    }
}
