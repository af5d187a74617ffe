using System.CommandLine;
using System.CommandLine.Parsing;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Models;
using PMsMoea.Web.Hosting;

namespace PMsMoea.Web.Commands;

internal static class ServeCommand
{
    /// <summary>Serving is also what the bare executable does.</summary>
    public static void AddTo(RootCommand root)
    {
        var serve = new Command("serve", "Run the web app. This is the default command.");
        Define(serve);
        Define(root);
        root.Subcommands.Add(serve);
    }

    private static void Define(Command command)
    {
        var team = new Option<bool>("--team") { Description = "Require a sign-in, and allow addresses that other machines can reach." };
        var urls = new Option<string>("--urls") { Description = $"Where to listen; separate several with ';'. By default {Addresses.Default}.", HelpName = "URL" };
        var data = new Option<string>("--data") { Description = "The folder of the database. By default, in your application-data folder.", HelpName = "DIR" };
        command.Options.Add(OnlyAfterCommand(team));
        command.Options.Add(OnlyAfterCommand(urls));
        command.Options.Add(OnlyAfterCommand(data));
        command.SetAction(async (parsed, cancellation) =>
        {
            var options = new ServeOptions { Team = parsed.GetValue(team), Urls = parsed.GetValue(urls), DataFolder = parsed.GetValue(data) };
            await using var app = await Server.StartAsync(options, parsed.InvocationConfiguration.Output, cancellation);
            Optimizer.WarmUp(new PortfolioModel());
            await app.WaitForShutdownAsync(cancellation);
        });
    }

    /// <summary>Otherwise <c>pmsmoea --data DIR restore FILE</c> would pass, and restore into the default folder.</summary>
    private static Option<T> OnlyAfterCommand<T>(Option<T> option)
    {
        // When a subcommand runs, only those options of its parent that have a default are validated.
        option.DefaultValueFactory = _ => default!;
        option.Validators.Add(given =>
        {
            if (!given.Implicit && (given.Parent as CommandResult)?.Children.OfType<CommandResult>().FirstOrDefault() is { } subcommand)
            {
                given.AddError($"Put {option.Name} after '{subcommand.Command.Name}'.");
            }
        });
        return option;
    }
}
