using System.CommandLine;
using PMsMoea.Web.Accounts;
using PMsMoea.Web.Hosting;
using PMsMoea.Workspace;
using PMsMoea.Workspace.Accounts;

namespace PMsMoea.Web.Commands;

/// <summary>The way back in for an administrator who has no other administrator to ask.</summary>
internal static class ResetPasswordCommand
{
    public static void AddTo(RootCommand root)
    {
        var email = new Argument<string>("EMAIL") { Description = "The member's address." };
        var data = new Option<string>("--data") { Description = "The server's data folder. By default, in your application-data folder.", HelpName = "DIR" };
        var command = new Command("reset-password", "Print a one-time link that sets a member's password. Safe while the server runs.") { email, data };
        command.SetAction(async (parsed, cancellation) =>
        {
            var configuration = new ConfigurationBuilder().AddEnvironmentVariables(HostSettings.EnvironmentPrefix).Build();
            var settings = HostSettings.From(configuration, new ServeOptions());
            var token = await Invitations.ResetAsOperatorAsync(WorkspaceOptions.From(configuration, parsed.GetValue(data)), parsed.GetRequiredValue(email), cancellation);
            await parsed.InvocationConfiguration.Output.WriteLineAsync(settings.HomeUrl(settings.Urls[0].ToString()) + SignInRoutes.JoinPath(token));
            await parsed.InvocationConfiguration.Error.WriteLineAsync("This link works once, for a day. If the server is at another address, put that in front of /account.");
        });
        root.Subcommands.Add(command);
    }
}
