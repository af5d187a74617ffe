using System.Net;
using System.Net.Sockets;
using System.Net.WebSockets;
using PMsMoea.Portfolios;
using PMsMoea.Web.Commands;

namespace PMsMoea.Web.Tests.Hosting;

public sealed class PersonalModeTests
{
    [Theory]
    [InlineData("http://0.0.0.0:0", "Add --team")]
    [InlineData("http://127.0.0.1:0;http://*:0", "Add --team")]
    [InlineData("http://localhost.example.test:0", "Add --team")]
    [InlineData("http://localhost:50x0", "not an address")]
    [InlineData("http://localhost:99999", "not an address")]
    [InlineData("5080", "not an address")]
    [InlineData("http://localhost:5080/tools", "PMSMOEA_PathBase=/tools")]
    public async Task An_address_that_is_not_plainly_loopback_is_refused_before_listening(string urls, string remedy) =>
        Assert.Contains(remedy, await RefusalOfAsync("--urls", urls));

    [Fact]
    public async Task An_address_in_the_web_servers_own_settings_is_refused_too()
    {
        var settings = new Dictionary<string, string?> { ["Kestrel:Endpoints:Open:Url"] = "http://0.0.0.0:0" };

        var refusal = await Assert.ThrowsAsync<InputException>(() => TestApp.StartAsync(settings: settings));

        Assert.Contains("Add --team", refusal.Message);
    }

    [Theory]
    [InlineData("--data", "elsewhere", "backup", "copy.db")]
    [InlineData("--team", "serve", "--urls", "http://127.0.0.1:0")]
    public async Task An_option_before_the_command_is_refused_rather_than_ignored(params string[] arguments) =>
        Assert.StartsWith($"Put {arguments[0]} after '", await RefusalOfAsync(arguments));

    [Fact]
    public async Task A_port_in_use_is_named_with_the_remedy()
    {
        using var other = new TcpListener(IPAddress.Loopback, 0);
        other.Start();

        var message = await RefusalOfAsync("serve", "--urls", $"http://{other.LocalEndpoint}");

        Assert.StartsWith($"Another program is listening on http://{other.LocalEndpoint}", message);
    }

    [Fact]
    public async Task Foreign_hosts_proxies_and_other_sites_are_refused()
    {
        await using var app = await TestApp.StartAsync();
        using var client = app.NewClient();
        var own = app.Url.GetLeftPart(UriPartial.Authority);

        Assert.Equal(HttpStatusCode.OK, await client.StatusAsync("api/v1/runs", ("Host", $"localhost:{app.Url.Port}")));
        Assert.Equal(HttpStatusCode.OK, await client.StatusAsync("", ("Sec-Fetch-Site", "cross-site")));
        foreach (var header in new[] { ("Host", "other.test"), ("Host", "localhost.other.test"), ("X-Forwarded-For", "192.0.2.1"), ("x-forwarded-host", "a.test"), ("Forwarded", "for=192.0.2.1") })
        {
            Assert.Equal(HttpStatusCode.BadRequest, await client.StatusAsync("api/v1/runs", header));
        }

        var cancel = $"api/v1/runs/{Guid.NewGuid()}/cancel";
        Assert.Equal(HttpStatusCode.NotFound, (await client.AskAsync(HttpMethod.Post, cancel, ("Origin", own))).StatusCode);
        foreach (var header in new[] { ("Origin", "https://other.test"), ("Origin", "null"), ("Origin", "http://127.0.0.1:1"), ("Sec-Fetch-Site", "same-site") })
        {
            Assert.Equal(HttpStatusCode.Forbidden, (await client.AskAsync(HttpMethod.Post, cancel, header)).StatusCode);
        }

        foreach (var socket in new[] { "_blazor", "hubs/runs" })
        {
            Assert.Equal(HttpStatusCode.SwitchingProtocols, await OpenSocketAsync(app, socket, own));
            Assert.Equal(HttpStatusCode.Forbidden, await OpenSocketAsync(app, socket, "https://other.test"));
        }
    }

    private static async Task<HttpStatusCode> OpenSocketAsync(TestApp app, string path, string origin)
    {
        using var socket = new ClientWebSocket { Options = { CollectHttpResponseDetails = true, Proxy = null } };
        socket.Options.SetRequestHeader("Origin", origin);
        await Record.ExceptionAsync(() => socket.ConnectAsync(new Uri($"ws://{app.Url.Authority}/{path}"), CancellationToken.None));
        return socket.HttpStatusCode;
    }

    private static async Task<string> RefusalOfAsync(params string[] arguments)
    {
        var data = Directory.CreateTempSubdirectory("pmsmoea-test-");
        try
        {
            await using StringWriter output = new(), error = new();
            using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
            Assert.Equal(2, await Cli.RunAsync([.. arguments, "--data", data.FullName], output, error, patience.Token));
            return error.ToString();
        }
        finally
        {
            data.Delete(recursive: true);
        }
    }
}
