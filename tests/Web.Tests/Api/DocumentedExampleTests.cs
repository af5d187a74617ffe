using System.Diagnostics;
using System.Text.Json;
using PMsMoea.Files.Histories;

namespace PMsMoea.Web.Tests.Api;

public sealed class DocumentedExampleTests
{
    [Fact]
    public async Task The_script_in_the_docs_fetches_a_front()
    {
        Prerequisite.Require(File.Exists("/bin/sh") && File.Exists("/usr/bin/curl"), "Needs a POSIX shell and curl.");
        var page = await File.ReadAllTextAsync(Path.Combine(Prerequisite.RepositoryRoot, "docs", "api.md"));
        await using var team = await TestTeam.StartAsync();
        var folder = Directory.CreateDirectory(Path.Combine(team.App.DataFolder, "example")).FullName;
        await File.WriteAllBytesAsync(Path.Combine(folder, "prices.csv"), SampleHistory.File.Bytes);

        using var shell = Process.Start(new ProcessStartInfo("/bin/sh", ["-e", "-c", page.Split("```sh\n")[1].Split("```")[0]])
        {
            WorkingDirectory = folder,
            RedirectStandardError = true,
            Environment = { ["URL"] = team.App.Url.GetLeftPart(UriPartial.Authority), ["TOKEN"] = await team.AddTokenAsync(team.Administrator), ["no_proxy"] = "127.0.0.1" },
        })!;
        var complaints = await shell.StandardError.ReadToEndAsync();
        await shell.WaitForExitAsync();

        Assert.True(shell.ExitCode == 0, complaints);
        using var front = JsonDocument.Parse(await File.ReadAllTextAsync(Path.Combine(folder, "front.json")));
        var portfolios = front.RootElement.GetProperty("portfolios").EnumerateArray().ToList();
        Assert.True(portfolios.Count > 10);
        Assert.All(portfolios, portfolio => Assert.InRange(portfolio.GetProperty("weights").EnumerateObject().Count(), 1, 5));
    }
}
