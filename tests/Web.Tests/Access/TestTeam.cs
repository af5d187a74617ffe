using System.Net;
using System.Net.Http.Headers;
using System.Text;
using Microsoft.Extensions.DependencyInjection;
using PMsMoea.Files;
using PMsMoea.Portfolios.Models;
using PMsMoea.Workspace;
using PMsMoea.Workspace.Accounts;
using PMsMoea.Workspace.Fronts;
using PMsMoea.Workspace.Histories;
using PMsMoea.Workspace.Runs;

namespace PMsMoea.Tests.Support;

/// <summary>The app with a sign-in, and its first administrator.</summary>
internal sealed class TestTeam(TestApp app, Actor administrator) : IAsyncDisposable
{
    public const string Password = "four unrelated plain words";

    /// <summary>Two years of months. Steady gains 1% in every one of them.</summary>
    public static readonly string HistoryCsv = "Date,Steady,Lively,Wild,Quiet\n" + string.Concat(Enumerable.Range(0, 24).Select(month => FormattableString.Invariant(
        $"{new DateOnly(2020, 2, 1).AddMonths(month).AddDays(-1):yyyy-MM-dd},0.01,{(month % 2 == 0 ? 0.0617 : -0.0283)},{(month % 3 == 0 ? -0.0859 : 0.0773)},{(month % 4 == 0 ? -0.0041 : 0.0067)}\n")));

    public TestApp App => app;

    public Actor Administrator => administrator;

    public static string Email(string name) => $"{name.ToLowerInvariant()}@example.test";

    public static async Task<TestTeam> StartAsync(Dictionary<string, string?>? settings = null, Action<IServiceCollection>? services = null)
    {
        var app = await TestApp.StartAsync(team: true, settings, services);
        var token = app.Output.Trim().Split('/')[^1];
        return new TestTeam(app, (await app.Get<Invitations>().AcceptAsync(token, Email("Admin"), "Admin", Password)).Actor);
    }

    public static async Task<Guid> AddHistoryAsync(TestApp app, Actor author) =>
        (await app.Get<HistoryStore>().AddAsync(author, "Private history", [new SourceFile("months.csv", Encoding.UTF8.GetBytes(HistoryCsv))])).Id;

    /// <summary>A finished front on <see cref="HistoryCsv"/>.</summary>
    public static async Task<RunSummary> AddFrontAsync(TestApp app, Actor author, string name = "March rebalance", PortfolioModel? model = null)
    {
        var quick = (model ?? new PortfolioModel()) with { Points = 12, Search = new() { Population = 40, Evaluations = 400 } };
        var run = await app.Get<FrontStore>().StartAsync(author, await AddHistoryAsync(app, author), name, quick);
        Assert.Equal(RunStatus.Done, (await app.Get<RunStore>().WatchAsync(author, run.Id).LastAsync()).Status);
        return run;
    }

    public async Task<Actor> AddAsync(string name, Role role)
    {
        var invitations = app.Get<Invitations>();
        return (await invitations.AcceptAsync(await invitations.InviteAsync(administrator, Email(name), role), "", name, Password)).Actor;
    }

    /// <summary>A client with the cookie that the sign-in form gave it.</summary>
    public async Task<HttpClient> SignInAsync(Actor member)
    {
        var client = app.NewClient();
        using var answer = await client.SignInAsync(Email(member.Name), Password);
        Assert.Equal(HttpStatusCode.Found, answer.StatusCode);
        return client;
    }

    public Task<string> AddTokenAsync(Actor member, int? days = null) => app.Get<Profiles>().AddTokenAsync(member, "Test", days);

    public HttpClient WithToken(string token)
    {
        var client = app.NewClient();
        client.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", token);
        return client;
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();
}
