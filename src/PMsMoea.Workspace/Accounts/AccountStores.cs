using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using PMsMoea.Workspace.Fronts;
using PMsMoea.Workspace.Sharing;
using PMsMoea.Workspace.Storage;

namespace PMsMoea.Workspace.Accounts;

public static class AccountStores
{
    /// <summary>Accounts and result links, on top of the workspace.</summary>
    public static IServiceCollection AddAccounts(this IServiceCollection services) => services
        .AddSingleton(provider => new SignIns(Databases(provider), provider.GetRequiredService<Gate>()))
        .AddSingleton(provider => new Invitations(Databases(provider), provider.GetRequiredService<Gate>()))
        .AddSingleton(provider => new Team(provider.GetRequiredService<Gate>()))
        .AddSingleton(provider => new Profiles(provider.GetRequiredService<Gate>(), provider.GetRequiredService<SignIns>()))
        .AddSingleton(provider => new ShareStore(provider.GetRequiredService<Gate>(), provider.GetRequiredService<FrontStore>()))
        .AddSingleton(provider => new SharedResults(Databases(provider), provider.GetRequiredService<Gate>(), provider.GetRequiredService<FrontStore>()));

    private static IDbContextFactory<WorkspaceDb> Databases(IServiceProvider provider) => provider.GetRequiredService<IDbContextFactory<WorkspaceDb>>();
}
