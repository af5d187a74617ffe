using PMsMoea.Portfolios;
using PMsMoea.Web.Hosting;
using PMsMoea.Workspace.Accounts;

namespace PMsMoea.Web.Accounts;

/// <summary>The two ways in which whoever starts a team's server becomes its administrator.</summary>
internal static class FirstAdministrator
{
    public static async Task AddFromSettingsAsync(IServiceProvider services, CancellationToken cancellation)
    {
        var settings = services.GetRequiredService<IConfiguration>().GetSection("Administrator");
        var (email, password) = (settings["Email"] ?? "", settings["Password"] ?? "");
        if ((email + password).Length == 0 || await services.GetRequiredService<SignIns>().HasAccountsAsync(cancellation))
        {
            return;
        }

        try
        {
            await services.GetRequiredService<Invitations>().AddFirstAsync(email, settings["Name"] ?? "Administrator", password, cancellation);
        }
        catch (InputException refusal)
        {
            throw new InputException($"{HostSettings.EnvironmentPrefix}Administrator__Email, __Name or __Password cannot be used. {refusal.Message}");
        }
    }

    /// <summary>The link is printed rather than logged, so that it does not reach a store of logs by that way.</summary>
    public static async Task OfferLinkAsync(IServiceProvider services, string home, TextWriter output, CancellationToken cancellation)
    {
        if (await services.GetRequiredService<Invitations>().IssueFirstAsync(cancellation) is { } token)
        {
            await output.WriteLineAsync("Nobody has an account yet. To become the administrator, open this link. It works once, for a day or until the next start:");
            await output.WriteLineAsync(home + SignInRoutes.JoinPath(token));
        }
    }
}
