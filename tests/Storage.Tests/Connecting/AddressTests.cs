using CstGrid.Core;
using CstGrid.Storage.Connecting;

namespace CstGrid.Storage.Tests.Connecting;

public class AddressTests
{
    [Theory]
    [InlineData(
        "postgres://ann:p%40ss%2F%3A@db.example:6543/grid?sslmode=verify-full&connect_timeout=9&application_name=x"
    )]
    [InlineData("postgresql://db.example:6543/grid?user=ann&password=p%40ss/:&sslmode=verify-full&connect_timeout=9")]
    [InlineData("Host=db.example;Port=6543;Database=grid;Username=ann;Password=p@ss/:;SSL Mode=VerifyFull;Timeout=9")]
    [InlineData("Server=db.example:6543;DB=grid;User Id=ann;PWD='p@ss/:';sslmode=VerifyFull;Timeout=9;Pooling=false")]
    [InlineData(
        "POSTGRES://db.example:6543/grid?Username=ann&pwd=p%40ss/:&SSL_Mode=VerifyFull&timeout=9&search_path=x"
    )]
    [InlineData(
        "host=db.example port=6543 dbname=grid user=ann password='p@ss/:' sslmode=verify-full connect_timeout=9"
    )]
    public void Each_way_to_name_a_server_gives_the_same_settings(string text)
    {
        var address = Assert.IsType<PostgresAddress>(DatabaseAddress.Resolve(text));

        Assert.Equal("postgres://ann@db.example:6543/grid", address.ToString());
        Assert.Equal(("p@ss/:", 9), (address.PasswordFor(address.Hosts[0]), address.Settings().Timeout));
        Assert.Equal([true], address.Tls.Attempts(address.Hosts[0]));
    }

    [Theory]
    [InlineData("postgres://a,[::1]:7/grid", "postgres://a:5432,[::1]:7/grid")]
    [InlineData("postgres://a", "postgres://a:99/other")]
    [InlineData("postgres://ann:12#?x@a/grid?application_name=me@lab", "postgres://ann@a:99/grid")]
    [InlineData("host=a password=x;y=z", "postgres://a:99/other")]
    [InlineData("host=/run/pg dbname=grid", "postgres://%2Frun%2Fpg:99/grid")]
    [InlineData("password=a b;host=db", "postgres://db:5432/")]
    [InlineData("host=a; port=7", "postgres://a:7/")]
    [InlineData("Host=a,b:7;Database=grid", "postgres://a:5432,b:7/grid")]
    public void Variables_fill_the_gaps_of_libpqs_addresses_but_not_of_npgsqls(string text, string shown)
    {
        var variables = new Dictionary<string, string> { ["PGPORT"] = "99", ["PGDATABASE"] = "other" };

        Assert.Equal(shown, DatabaseAddress.Resolve(text, variables.GetValueOrDefault).ToString());
    }

    [Theory]
    [InlineData("results.db")]
    [InlineData("runs/tenure=10;a.db")]
    [InlineData("/data/me@lab/x.db")]
    public void Anything_else_is_a_file(string text) =>
        Assert.Equal(Path.GetFullPath(text), Assert.IsType<SqliteAddress>(DatabaseAddress.Resolve(text)).FullPath);

    [Theory]
    [InlineData("postgres://ann:12/hunter2@db.example/grid")]
    [InlineData("postgres://ann:a@hunter2@db.example/grid")]
    [InlineData("postgres://ann:12/a?hunter2=b@db.example/grid")]
    [InlineData("postgres://ann:hunter2@db.example:port/grid")]
    [InlineData("postgres://ann:hunter2@db.example/grid?sslmode=always")]
    [InlineData("postgres:/ann:hunter2@db.example/grid")]
    [InlineData("postgres://db:5432?password=p@hunter2")]
    [InlineData("postgres://ann:hunter2@db.example/grid?ssl=0")]
    [InlineData("mysql://ann:hunter2@db.example/grid")]
    [InlineData("ann:hunter2@db.example/grid")]
    [InlineData("host=db.example password=a hunter2=b")]
    [InlineData("Host=db.example;Password=a;hunter2=b")]
    public void A_malformed_database_address_is_refused_without_its_password(string text) =>
        Assert.DoesNotContain("hunter2", Assert.Throws<InputException>(() => DatabaseAddress.Resolve(text)).Message);
}
