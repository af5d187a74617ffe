using Microsoft.Extensions.Configuration;
using PMsMoea.Portfolios;
using PMsMoea.Workspace.Storage;

namespace PMsMoea.Workspace.Tests;

public sealed class WorkspaceOptionsTests
{
    [Theory]
    [InlineData("ConcurrentRuns", "0")]
    [InlineData("ThreadsPerRun", "many")]
    [InlineData("MaxAttempts", "-1")]
    [InlineData("BackupBeforeMigration", "yes")]
    public void A_bad_setting_is_refused_by_name(string key, string value)
    {
        var refusal = Assert.Throws<InputException>(() => WorkspaceOptions.From(Settings((key, value)), "data"));

        Assert.StartsWith($"PMSMOEA_{key} is '{value}'", refusal.Message);
    }

    [Fact]
    public void The_flag_overrides_the_setting_and_data_is_never_beside_the_binaries()
    {
        Assert.Equal(Path.GetFullPath("flag"), WorkspaceOptions.From(Settings(("Data", "setting")), "flag").DataFolder);
        Assert.Equal(Path.GetFullPath("setting"), WorkspaceOptions.From(Settings(("Data", "setting"))).DataFolder);
        Assert.DoesNotContain(AppContext.BaseDirectory, WorkspaceOptions.From(Settings()).DataFolder);
    }

    [Theory]
    [InlineData("postgres://ann:hunter2@db/pmsmoea")]
    [InlineData("Host=db;Port=hunter2")]
    [InlineData("Password=hunter2")]
    public void A_connection_string_that_cannot_be_read_is_refused_without_being_repeated(string text)
    {
        var options = WorkspaceOptions.From(Settings(("Postgres", text), ("ConcurrentRuns", "0")), "data");

        var refusal = Assert.Throws<InputException>(() => new DbFactory(options));

        Assert.DoesNotContain("hunter2", $"{refusal} {options}");
    }

    private static IConfiguration Settings(params (string Key, string? Value)[] settings) =>
        new ConfigurationBuilder().AddInMemoryCollection(settings.ToDictionary()).Build();
}
