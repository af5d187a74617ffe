using System.Net;
using System.Text;
using Microsoft.Extensions.DependencyInjection;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Models;
using PMsMoea.Workspace;
using PMsMoea.Workspace.Accounts;
using PMsMoea.Workspace.Audit;
using PMsMoea.Workspace.Fronts;
using PMsMoea.Workspace.Runs;
using PMsMoea.Workspace.Sharing;
using PMsMoea.Workspace.Trash;

namespace PMsMoea.Web.Tests.Sharing;

public sealed class ResultLinkTests
{
    [Fact]
    public async Task Unknown_expired_revoked_and_deleted_links_are_all_the_same_404()
    {
        var clock = new MovableClock();
        await using var team = await TestTeam.StartAsync(services: services => services.AddSingleton<TimeProvider>(clock));
        var (author, shares) = (team.Administrator, team.App.Get<ShareStore>());
        var run = await TestTeam.AddFrontAsync(team.App, author);
        var (forADay, forEver) = (await shares.AddAsync(author, run.Id, 0, ShareScope.Front, 1), await shares.AddAsync(author, run.Id, 0, ShareScope.Front, null));
        using var client = team.App.NewClient();
        var unknown = await AnswerAsync("unknown");
        Assert.Equal(HttpStatusCode.NotFound, unknown.Status);

        clock.Ahead = TimeSpan.FromHours(23);
        Assert.Equal(HttpStatusCode.OK, (await AnswerAsync(forADay)).Status);
        clock.Ahead = TimeSpan.FromHours(25);
        Assert.Equal(unknown, await AnswerAsync(forADay));

        await team.App.Get<RunStore>().DeleteAsync(author, run.Id);
        Assert.Equal(unknown, await AnswerAsync(forEver));
        await team.App.Get<TrashStore>().RestoreAsync(author, run.Id);
        Assert.Equal(HttpStatusCode.OK, (await AnswerAsync(forEver)).Status);

        await shares.RevokeAsync(author, Assert.Single((await shares.ListAsync(author, run.Id, new ListQuery())).Items).Id);
        Assert.Equal(unknown, await AnswerAsync(forEver));

        async Task<(HttpStatusCode Status, string Page)> AnswerAsync(string token)
        {
            using var answer = await client.GetAsync($"s/{token}");
            return (answer.StatusCode, await answer.TextAsync());
        }
    }

    [Fact]
    public async Task Tokens_stay_out_of_the_database_the_log_and_referrers()
    {
        var everything = new Dictionary<string, string?>
        {
            ["Logging:LogLevel:Default"] = "Trace",
            ["Logging:LogLevel:Microsoft"] = "Trace",
            ["Logging:LogLevel:Microsoft.AspNetCore.Hosting"] = "Trace",
        };
        await using var team = await TestTeam.StartAsync(everything);
        var run = await TestTeam.AddFrontAsync(team.App, team.Administrator);
        var link = await team.App.Get<ShareStore>().AddAsync(team.Administrator, run.Id, 0, ShareScope.Front, null);
        var invitation = await team.App.Get<Invitations>().InviteAsync(team.Administrator, "ana@example.test", Role.Viewer);
        var token = await team.AddTokenAsync(team.Administrator);
        using var client = team.App.NewClient();

        var (shared, joining) = (await client.GetAsync($"s/{link}"), await client.GetAsync($"account/join/{invitation}"));
        await client.GetAsync($"s/{link}/mistyped");
        Assert.Equal(HttpStatusCode.OK, (await client.PostAsync($"hubs/runs/negotiate?access_token={token}", null)).StatusCode);
        await team.App.StopAsync();

        Assert.Equal(["no-referrer"], shared.Headers.GetValues("Referrer-Policy"));
        Assert.Equal(["strict-origin"], joining.Headers.GetValues("Referrer-Policy"));
        Assert.True(shared.Headers.CacheControl!.NoStore);
        Assert.StartsWith("default-src 'self';", Assert.Single(shared.Headers.GetValues("Content-Security-Policy")));
        var log = string.Join('\n', team.App.Log.Lines);
        var stored = string.Concat(Directory.GetFiles(team.App.DataFolder).Select(file => Encoding.Latin1.GetString(File.ReadAllBytes(file))));
        Assert.Contains("GET /s/{token} answered 200", log);
        Assert.Contains("ana@example.test", stored);
        Assert.DoesNotContain(new[] { link, invitation, token, TestTeam.Password }, secret => (log + stored).Contains(secret, StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_link_to_one_portfolio_has_nothing_from_which_the_holdings_follow()
    {
        await using var app = await TestApp.StartAsync();
        var model = new PortfolioModel { Holdings = new Dictionary<string, double> { ["Wild"] = 0.5, ["Secret"] = 0.3 }, SellOthers = true, Cost = CostMeasure.Turnover };
        var run = await TestTeam.AddFrontAsync(app, Actor.Personal, model: model);
        var whole = (await app.Get<FrontStore>().GetAsync(Actor.Personal, run.Id)).Front;

        var shared = await app.Get<SharedResults>().OpenAsync(await app.Get<ShareStore>().AddAsync(Actor.Personal, run.Id, 2, ShareScope.Portfolio, null));

        var only = Assert.Single(shared!.Front.Portfolios);
        Assert.Equal(whole.Portfolios[2].Weights, only.Weights);
        Assert.Equal(0, only.Cost);
        Assert.Empty(shared.Front.Current.Weights.Keys.Concat(shared.Front.Model.Holdings!.Keys).Concat(shared.Front.Warnings));
        await Assert.ThrowsAsync<InputException>(() => app.Get<ShareStore>().AddAsync(Actor.Personal, run.Id, whole.Portfolios.Count, ShareScope.Portfolio, null));
    }

    [Fact]
    public async Task An_analyst_may_share_and_only_they_the_author_or_an_administrator_may_revoke()
    {
        await using var team = await TestTeam.StartAsync();
        var (author, sharer, other) = (await team.AddAsync("Author", Role.Analyst), await team.AddAsync("Sharer", Role.Analyst), await team.AddAsync("Other", Role.Viewer));
        var (run, shares) = (await TestTeam.AddFrontAsync(team.App, author), team.App.Get<ShareStore>());

        await Assert.ThrowsAsync<ForbiddenException>(() => shares.AddAsync(other, run.Id, 0, ShareScope.Portfolio, null));
        await team.App.Get<Team>().SetRoleAsync(team.Administrator, other.UserId!, Role.Analyst);
        foreach (var revoker in new[] { sharer, author, team.Administrator })
        {
            await shares.AddAsync(sharer, run.Id, 1, ShareScope.Portfolio, null);
            var link = Assert.Single((await shares.ListAsync(revoker, null, new ListQuery())).Items);
            Assert.Equal("Sharer", link.CreatedBy);
            Assert.Empty((await shares.ListAsync(other, null, new ListQuery())).Items);
            await Assert.ThrowsAsync<ForbiddenException>(() => shares.RevokeAsync(other, link.Id));
            await shares.RevokeAsync(revoker, link.Id);
        }

        var audit = await team.App.Get<AuditLog>().ListAsync(team.Administrator, new ListQuery(Take: 2));
        Assert.Equal(
            [("Admin", AuditAction.Unshared, "portfolio 2 of \"March rebalance\""), ("Sharer", AuditAction.Shared, "portfolio 2 of \"March rebalance\"")],
            audit.Items.Select(line => (line.By.Name, line.Action, line.Subject)));
    }

    private sealed class MovableClock : TimeProvider
    {
        public TimeSpan Ahead { get; set; }

        public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + Ahead;
    }
}
