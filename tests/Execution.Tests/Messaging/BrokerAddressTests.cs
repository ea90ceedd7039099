using CstGrid.Core;
using CstGrid.Execution.Messaging;
using CstGrid.Storage.Connecting;

namespace CstGrid.Execution.Tests.Messaging;

public class BrokerAddressTests
{
    private static readonly DatabaseAddress Server = DatabaseAddress.Resolve("postgres://db.example/grid");

    [Theory]
    [InlineData("amqp://mq.example", "amqp://guest@mq.example:5672/", "/")]
    [InlineData("amqp://ann:hunter2@mq.example:99/%2F", "amqp://ann@mq.example:99/", "/")]
    [InlineData("amqps://ann:hunter2@mq.example/lab", "amqps://ann@mq.example:5671/lab", "lab")]
    public void A_broker_url_has_the_usual_defaults(string text, string shown, string virtualHost)
    {
        var broker = BrokerAddress.Resolve(text, Server);

        Assert.Equal((shown, virtualHost), (broker.ToString(), broker.VirtualHost));
    }

    [Theory]
    [InlineData("http://ann:hunter2@mq.example/")]
    [InlineData("amqp://ann:12/hunter2@mq.example/")]
    [InlineData("amqp://ann:hunter2@mq.example/?cacertfile=x")]
    [InlineData("amqps://ann:hunter2@mq.example/?cacertfile=missing.pem")]
    public void A_malformed_broker_url_is_refused_without_its_password(string text) =>
        Assert.DoesNotContain(
            "hunter2",
            Assert.Throws<InputException>(() => BrokerAddress.Resolve(text, Server)).Message
        );
}
