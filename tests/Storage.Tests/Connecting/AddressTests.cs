using CstGrid.Core;
using CstGrid.Storage.Connecting;
using Npgsql;

namespace CstGrid.Storage.Tests.Connecting;

public class AddressTests
{
    [Theory]
    [InlineData(
        "postgres://ann:p%40ss%2F%3A@db.example:6543/grid?sslmode=verify-full&connect_timeout=9&application_name=x"
    )]
    [InlineData("postgresql://db.example:6543/grid?user=ann&password=p%40ss/:&sslmode=verify-full&connect_timeout=9")]
    [InlineData("Host=db.example;Port=6543;Database=grid;Username=ann;Password=p@ss/:;SSL Mode=VerifyFull;Timeout=9")]
    public void Each_way_to_name_a_server_gives_the_same_settings(string text)
    {
        var address = Assert.IsType<PostgresAddress>(DatabaseAddress.Resolve(text));

        Assert.Equal("postgres://ann@db.example:6543/grid", address.ToString());
        Assert.Equal(
            ("p@ss/:", SslMode.VerifyFull, 9),
            (address.Settings().Password, address.Settings().SslMode, address.Settings().Timeout)
        );
    }

    [Theory]
    [InlineData("results.db")]
    [InlineData("runs/tenure=10;a.db")]
    [InlineData("/data/me@lab/x.db")]
    public void Anything_else_is_a_file(string text) =>
        Assert.Equal(Path.GetFullPath(text), Assert.IsType<SqliteAddress>(DatabaseAddress.Resolve(text)).FullPath);

    [Theory]
    [InlineData("postgres://ann:12/hunter2@db.example/grid")]
    [InlineData("postgres://ann:12#hunter2@db.example/grid")]
    [InlineData("postgres://ann:12?hunter2@db.example/grid")]
    [InlineData("postgres://ann:hunter2@db.example:port/grid")]
    [InlineData("postgres://ann:hunter2@db.example/grid?sslmode=always")]
    [InlineData("postgres:/ann:hunter2@db.example/grid")]
    [InlineData("mysql://ann:hunter2@db.example/grid")]
    [InlineData("ann:hunter2@db.example/grid")]
    [InlineData("host=db.example password=hunter2")]
    [InlineData("Host=db.example;Password=a;hunter2=b")]
    public void A_malformed_database_address_is_refused_without_its_password(string text) =>
        Assert.DoesNotContain("hunter2", Assert.Throws<InputException>(() => DatabaseAddress.Resolve(text)).Message);
}
