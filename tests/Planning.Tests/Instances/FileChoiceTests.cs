using System.IO.Compression;

namespace CstGrid.Planning.Tests.Instances;

public sealed class FileChoiceTests : SweepTest
{
    [Fact]
    public void A_sweep_takes_entries_from_an_archive_and_may_use_their_labels()
    {
        using (var zip = ZipFile.Open(Folder.PathOf("maps.zip"), ZipArchiveMode.Create))
        {
            var network = Folder.Write("net", "*Vertices 2\n1 Bern\n2 Chur\n*Edges\n1 2\n");
            zip.CreateEntryFromFile(Folder.PathOf(network), "a.net");
            zip.CreateEntryFromFile(Folder.PathOf(Folder.Write("list", Triangle)), "b.txt");
        }

        var plan = Load(
            "instances: [{file: maps.zip, entry: a.net, labels: true}, {file: maps.zip, entry: b.txt}]\n" + OneSolver
        );

        Assert.Equal(["maps.zip:entry=a.net", "maps.zip:entry=b.txt"], Names(plan));
        Assert.Equal(["Bern", "Chur"], plan.Instances[0].Instance.VertexNames);
    }
}
