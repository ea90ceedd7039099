using CstGrid.Core;
using CstGrid.Storage.Connecting;

namespace CstGrid.Storage.Tests.Connecting;

public class SecretsTests
{
    [Theory]
    [InlineData("amqp://ann:hunter2@mq/")]
    [InlineData("amqp://ann:12/hunter2@mq/")]
    [InlineData("amqp://ann:a@b hunter2@mq/")]
    [InlineData("amqp://ann:two words hunter2@mq/")]
    [InlineData("amqp://ann:12 hunter2@mq/")]
    [InlineData("postgres://ann@corp:hunter2@db/")]
    [InlineData("postgres://db:5432/grid?password=hunter2")]
    [InlineData("host=db password='a hunter2'")]
    public void A_password_is_hidden(string address) =>
        Assert.DoesNotContain("hunter2", Secrets.Redact($"Unrecognized argument '{address}'."));

    [Theory]
    [InlineData("cannot use the broker at amqp://ann@mq:5672/: node rabbit@mq is down")]
    [InlineData("cannot use the database at postgres://ann@a:5432,b:5432/grid: no role me@corp")]
    [InlineData("cannot use the database at postgres://ann@[::1]:5432/grid: no role me@corp")]
    public void An_address_without_a_password_is_left_alone(string message) =>
        Assert.Equal(message, Secrets.Redact(message));

    [Fact]
    public void Our_own_hints_are_left_alone()
    {
        Action[] mistakes =
        [
            () => _ = new ServerUrl("nonsense", "broker", "amqp://USER:PASSWORD@HOST:5672/"),
            () => DatabaseAddress.Resolve("postgres://ann:a/b@db/grid"),
            () => DatabaseAddress.Resolve("Database=grid;Username=ann"),
        ];

        var hints = mistakes.Select(mistake => Assert.Throws<InputException>(mistake).Message).ToArray();

        Assert.Equal(hints, hints.Select(Secrets.Redact));
    }
}
