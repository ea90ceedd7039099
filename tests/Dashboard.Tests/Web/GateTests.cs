using System.Net;
using CstGrid.Core;
using CstGrid.Dashboard.Hosting;
using CstGrid.Support;

namespace CstGrid.Dashboard.Tests.Web;

public sealed class GateTests
{
    private const string Token = "0123456789abcdef";

    [Fact]
    public async Task Only_this_machines_names_and_those_allowed_are_answered_and_nothing_but_reading()
    {
        await using var lab = new DashboardLab();
        await lab.Grid.DatabaseAsync();
        await lab.StartAsync(allowedHosts: "proxy.example");
        (string Host, int Status)[] cases =
        [
            ("localhost:9000", 200),
            ("[::1]:9000", 200),
            ("PROXY.example", 200),
            ("other.example", 400),
            ("localhost.example", 400),
            ("127.0.0.1.example", 400),
        ];

        foreach (var (host, status) in cases)
        {
            lab.Client.DefaultRequestHeaders.Host = host;
            var answer = await lab.GetAsync("./", (HttpStatusCode)status);
            Assert.Contains(status == 200 ? "No sweep is stored" : "--allow-host", answer.Text);
        }

        lab.Client.DefaultRequestHeaders.Host = null;
        using var posted = await lab.Client.PostAsync("./", Form(Token));
        Assert.Equal(HttpStatusCode.MethodNotAllowed, posted.StatusCode);
        Assert.StartsWith(
            "default-src 'none'; script-src 'self';",
            posted.Headers.GetValues("Content-Security-Policy").Single()
        );
    }

    [Fact]
    public async Task Without_the_token_no_page_or_file_says_anything_of_the_database()
    {
        await using var lab = new DashboardLab();
        await lab.Grid.SubmitAsync(lab.WriteRegret());
        await lab.StartAsync(token: Token);

        foreach (var address in new[] { "./", "sweep?name=regret", "table?name=regret&table=runs", "dashboard.css/" })
        {
            Assert.DoesNotMatch("regret|cstgrid.db", (await lab.GetAsync(address, HttpStatusCode.Unauthorized)).Body);
        }

        lab.Client.DefaultRequestHeaders.Authorization = new("Bearer", Token + "0");
        await lab.GetAsync("./", HttpStatusCode.Unauthorized);
        lab.Client.DefaultRequestHeaders.Authorization = new("Bearer", Token);
        Assert.Contains("regret", (await lab.GetAsync("./")).Text);
        lab.Client.DefaultRequestHeaders.Authorization = null;

        using var refused = await lab.Client.PostAsync("./", Form("wrong"));
        Assert.Equal(HttpStatusCode.Unauthorized, refused.StatusCode);
        using var admitted = await lab.Client.PostAsync("grid/runs?name=regret", Form(Token));
        Assert.Equal(HttpStatusCode.OK, admitted.StatusCode);
        Assert.Equal("/grid/runs?name=regret", admitted.RequestMessage.RequestUri.PathAndQuery);
    }

    [Theory]
    [InlineData("0.0.0.0", null, 0, "proxy", "needs a token")]
    [InlineData("::", null, 0, "proxy", "needs a token")]
    [InlineData("0.0.0.0", "short", 0, "proxy", "at least 16")]
    [InlineData("somewhere", Token, 0, "proxy", "must be an IP address")]
    [InlineData("localhost", null, 65536, "proxy", "--port must be")]
    [InlineData("::1", null, 0, "https://proxy", "no scheme or port")]
    public void Unsafe_and_wrong_settings_are_refused(
        string address,
        string? token,
        int port,
        string host,
        string words
    )
    {
        var settings = new DashboardSettings
        {
            Address = address,
            Token = token,
            Port = port,
            AllowedHosts = [host],
        };
        Assert.Contains(words, Assert.Throws<InputException>(settings.CheckedEndPoint).Message);
    }

    private static FormUrlEncodedContent Form(string token) => new([KeyValuePair.Create("token", token)]);
}
