using PMsMoea.Web.Commands;

namespace PMsMoea.Web.Tests.Commands;

internal static class Terminal
{
    public static async Task<(int Status, string Output, string Error)> RunAsync(params string[] arguments)
    {
        await using StringWriter output = new(), error = new();
        var status = await Cli.RunAsync(arguments, output, error, TestContext.Current.CancellationToken);
        return (status, output.ToString(), error.ToString());
    }
}
