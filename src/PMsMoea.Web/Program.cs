return await PMsMoea.Web.Commands.Cli.RunAsync(args, Console.Out, Console.Error);
