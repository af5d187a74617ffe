using System.Text.Json.Nodes;
using PMsMoea.Files.Histories;

namespace PMsMoea.Files.Tests.Histories;

/// <summary>Real downloads, against readings that were made independently.</summary>
public class VendorFileTests
{
    [Fact]
    public void Every_file_is_read_or_refused_as_expected()
    {
        var entries = JsonNode.Parse(File.ReadAllText(Prerequisite.SharedPath("imports/expected.json")))!.AsArray();

        Assert.All(entries, entry =>
        {
            SourceFile[] files = [.. entry!["files"]!.AsArray().Select(name => Load($"imports/{name}"))];
            if (entry["refuse"] is JsonArray words)
            {
                Assert.All(words, word => Assert.Contains((string)word!, Upload.Refused(files).Message));
                return;
            }

            var read = Inspection.Of(Upload.Read(files));
            Assert.Equal((int?)entry["periodsPerYear"], read.PeriodsPerYear);
            Assert.Equal(entry["assets"]!.AsArray().Select(asset => (int)asset!["periods"]!), read.Assets.Select(asset => asset.Periods));
            foreach (var (wanted, asset) in entry["assets"]!.AsArray().Zip(read.Assets))
            {
                Assert.Equal((string?)wanted!["name"] ?? asset.Name, asset.Name);
                Assert.Equal((double)wanted["mean"]!, asset.Mean, 1e-11);
            }

            Assert.True(entry["warns"] is null || read.Warnings.Count > 0);
        });
    }

    [Theory]
    [InlineData("dax85-weekly-returns.csv", ValueKind.Returns, 85)]
    [InlineData("dow28-weekly-returns.csv", ValueKind.Returns, 28)]
    [InlineData("nikkei225-weekly-returns.csv", ValueKind.Returns, 225)]
    [InlineData("sp457-weekly-prices.csv", ValueKind.Prices, 457)]
    [InlineData("russell1300-weekly-prices.csv", ValueKind.Prices, 1300)]
    public void Histories_numbered_by_week_are_read(string name, ValueKind values, int assets)
    {
        var reading = Upload.Read([Load($"data/{name}")]);

        Assert.Equal((values, assets, "S1", null), (reading.Values, reading.History.Assets.Count, reading.History.Assets[0], reading.History.Dates));
    }

    private static SourceFile Load(string path) => new(Path.GetFileName(path), File.ReadAllBytes(Prerequisite.SharedPath(path)));
}
