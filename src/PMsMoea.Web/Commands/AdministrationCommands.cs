using System.CommandLine;

namespace PMsMoea.Web.Commands;

internal static class AdministrationCommands
{
    public static void AddTo(RootCommand root) => root.Subcommands.Add(new Command("worker"));
}
