using PMsMoea.Portfolios;
using PMsMoea.Workspace.Accounts;
using PMsMoea.Workspace.Sharing;
using PMsMoea.Workspace.Tests.Support;

namespace PMsMoea.Workspace.Tests.Accounts;

public sealed class AccountTests : IAsyncDisposable
{
    private const string Password = "four unrelated plain words";

    private TestWorkspace? _workspace;

    private Invitations Invitations => _workspace!.Get<Invitations>();

    private SignIns SignIns => _workspace!.Get<SignIns>();

    private Team Team => _workspace!.Get<Team>();

    private Profiles Profiles => _workspace!.Get<Profiles>();

    public ValueTask DisposeAsync() => _workspace?.DisposeAsync() ?? ValueTask.CompletedTask;

    [Theory]
    [InlineData(Provider.Sqlite)]
    [InlineData(Provider.Postgres)]
    public async Task Five_wrong_passwords_lock_an_account_even_if_sent_at_once_and_a_reset_link_opens_it(Provider provider)
    {
        var admin = await StartAsync(provider);
        await GuessAsync(4);
        var before = await SignIns.WithPasswordAsync("admin@example.test", Password);
        Assert.Equal(admin, before?.Actor);

        await GuessAsync(5);
        Assert.Null(await SignIns.WithPasswordAsync("admin@example.test", Password));
        Assert.True(Assert.Single(await Team.ListAsync(admin)).LockedOut);

        await Invitations.AcceptAsync(await Invitations.ResetAsync(admin, "admin@example.test"), "", "", "a brand new password");
        Assert.NotNull(await SignIns.WithPasswordAsync("admin@example.test", "a brand new password"));
        Assert.Null(await SignIns.RenewAsync(before!.Credential));

        async Task GuessAsync(int times) =>
            Assert.All(await Task.WhenAll(Enumerable.Range(0, times).Select(_ => Task.Run(() => SignIns.WithPasswordAsync("admin@example.test", "a guess")))), Assert.Null);
    }

    [Theory]
    [InlineData(Provider.Sqlite)]
    [InlineData(Provider.Postgres)]
    public async Task An_invitation_makes_one_account_with_its_own_address_and_role_until_it_expires(Provider provider)
    {
        var admin = await StartAsync(provider);
        var replaced = await Invitations.InviteAsync(admin, "Ana@example.test", Role.Administrator);
        var token = await Invitations.InviteAsync(admin, "ana@example.test", Role.Viewer);
        var late = await Invitations.InviteAsync(admin, "bo@example.test", Role.Viewer);

        var tries = await Task.WhenAll(Enumerable.Range(0, 2).Select(_ => Task.Run(async () => await Record.ExceptionAsync(() => Invitations.AcceptAsync(token, "other@example.test", "Ana", Password)))));

        Assert.IsType<NotFoundException>(Assert.Single(tries, refusal => refusal is not null));
        Assert.Equal([("admin@example.test", Role.Administrator), ("ana@example.test", Role.Viewer)], (await Team.ListAsync(admin)).Select(member => (member.Email, member.Role)));
        await Assert.ThrowsAsync<NotFoundException>(() => Invitations.OpenAsync(replaced));
        await Assert.ThrowsAsync<InputException>(() => Invitations.InviteAsync(admin, "ANA@example.test", Role.Analyst));
        await Assert.ThrowsAsync<InputException>(() => Invitations.InviteAsync(admin, "Bo <bo@example.test>", Role.Analyst));
        Assert.Equal("bo@example.test", Assert.Single(await Invitations.ListAsync(admin)).Email);
        Assert.Empty((await _workspace!.Get<ShareStore>().ListAsync(admin, null, new ListQuery("any"))).Items);

        _workspace.Clock.Ahead = TimeSpan.FromDays(7.1);
        await Assert.ThrowsAsync<NotFoundException>(() => Invitations.OpenAsync(late));
        Assert.Null(await Invitations.IssueFirstAsync());
    }

    [Theory]
    [InlineData(Provider.Sqlite)]
    [InlineData(Provider.Postgres)]
    public async Task A_token_has_its_members_present_role_until_it_expires_or_its_owner_revokes_it(Provider provider)
    {
        var admin = await StartAsync(provider);
        var ana = await _workspace!.AddMemberAsync("Ana", Role.Analyst);
        var (forADay, forEver) = (await Profiles.AddTokenAsync(ana, "Short", 1), await Profiles.AddTokenAsync(ana, "Long", null));

        await Team.SetRoleAsync(admin, ana.UserId!, Role.Viewer);
        Assert.Equal(Role.Viewer, (await SignIns.WithTokenAsync(forADay))?.Actor.Role);
        _workspace.Clock.Ahead = TimeSpan.FromHours(25);
        Assert.Null(await SignIns.WithTokenAsync(forADay));
        Assert.NotNull(await SignIns.WithTokenAsync(forEver));

        var kept = Assert.Single(await Profiles.ListTokensAsync(ana), token => token is { Name: "Long", LastUsedAt: not null });
        await Assert.ThrowsAsync<NotFoundException>(() => Profiles.RevokeTokenAsync(admin, kept.Id));
        await Profiles.RevokeTokenAsync(ana, kept.Id);
        Assert.Null(await SignIns.WithTokenAsync(forEver));
    }

    [Fact]
    public async Task A_former_administrator_can_do_none_of_it_and_their_links_are_withdrawn()
    {
        var admin = await StartAsync(Provider.Sqlite);
        var former = await _workspace!.AddMemberAsync("Former", Role.Administrator);
        var wayBackIn = await Invitations.ResetAsync(former, "admin@example.test");

        await Team.SetRoleAsync(admin, former.UserId!, Role.Analyst);

        await Assert.ThrowsAsync<NotFoundException>(() => Invitations.OpenAsync(wayBackIn));
        foreach (var caller in new[] { former, Actor.Personal })
        {
            Func<Task>[] calls =
            [
                () => Team.ListAsync(caller),
                () => Team.SetRoleAsync(caller, admin.UserId!, Role.Viewer),
                () => Team.DisableAsync(caller, admin.UserId!),
                () => Team.EnableAsync(caller, admin.UserId!),
                () => Invitations.ListAsync(caller),
                () => Invitations.InviteAsync(caller, "friend@example.test", Role.Administrator),
                () => Invitations.ResetAsync(caller, "admin@example.test"),
                () => Invitations.RevokeAsync(caller, Guid.NewGuid()),
            ];
            await Assert.AllAsync(calls, call => Assert.ThrowsAsync<ForbiddenException>(call));
        }
    }

    [Theory]
    [InlineData(Provider.Sqlite)]
    [InlineData(Provider.Postgres)]
    public async Task A_team_always_keeps_an_administrator(Provider provider)
    {
        var first = await StartAsync(provider);
        var second = await _workspace!.AddMemberAsync("Second", Role.Administrator);

        await Assert.ThrowsAsync<InputException>(() => Team.SetRoleAsync(first, first.UserId!, Role.Viewer));
        await Assert.ThrowsAsync<InputException>(() => Team.DisableAsync(first, first.UserId!));
        var tries = await Task.WhenAll(
            Task.Run(async () => await Record.ExceptionAsync(() => Team.SetRoleAsync(first, second.UserId!, Role.Viewer))),
            Task.Run(async () => await Record.ExceptionAsync(() => Team.SetRoleAsync(second, first.UserId!, Role.Viewer))));

        Assert.IsType<ForbiddenException>(Assert.Single(tries, refusal => refusal is not null));
    }

    private async Task<Actor> StartAsync(Provider provider)
    {
        _workspace = await TestWorkspace.StartAsync(provider, services: services => services.AddAccounts());
        return (await Invitations.AcceptAsync((await Invitations.IssueFirstAsync())!, "admin@example.test", "Admin", Password)).Actor;
    }
}
