using Microsoft.AspNetCore.Http.Connections;
using Microsoft.AspNetCore.SignalR.Client;

namespace PMsMoea.Tests.Support;

internal static class Hubs
{
    public static HubConnection RunsHub(this TestApp app, string? token = null) => new HubConnectionBuilder()
        .WithUrl(new Uri(app.Url, "hubs/runs"), HttpTransportType.WebSockets, options => options.AccessTokenProvider = () => Task.FromResult(token))
        .Build();
}
