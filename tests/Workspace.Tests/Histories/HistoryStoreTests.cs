using System.Text;
using Microsoft.EntityFrameworkCore;
using PMsMoea.Files;
using PMsMoea.Files.Histories;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Workspace.Histories;
using PMsMoea.Workspace.Tests.Support;

namespace PMsMoea.Workspace.Tests.Histories;

public sealed class HistoryStoreTests
{
    private static readonly Actor Me = Actor.Personal;

    [Theory]
    [InlineData(Provider.Sqlite)]
    [InlineData(Provider.Postgres)]
    public async Task A_history_keeps_its_bytes_its_options_and_its_values_across_a_restart(Provider provider)
    {
        await using var workspace = await TestWorkspace.StartAsync(provider);
        var options = new ReadOptions { Values = ValueKind.Prices, Separator = ',' };
        var added = await workspace.Histories.AddAsync(Me, null, [Samples.Prices], options);

        await workspace.RestartAsync();
        var stored = await workspace.Histories.GetAsync(Me, added.Id);
        var file = Assert.Single(await workspace.Histories.GetFilesAsync(Me, added.Id));

        Assert.Equal(new HistorySummary(added.Id, "prices", new Author(null, "You"), added.CreatedAt, 3, 7, true, 12, new(2020, 1, 31), new(2020, 7, 31)), stored.Summary);
        Assert.Equal(DateTimeKind.Utc, stored.Summary.CreatedAt.Kind);
        Assert.Equal((options, ValueKind.Prices), (stored.Options, stored.Values));
        Assert.Equal([50, 49, 51, 50.5, 52, 53.5, 52.5], stored.History.Column(1));
        Assert.Equal("prices.csv", file.Name);
        Assert.Equal(Samples.Prices.Bytes, file.Bytes);
    }

    [Fact]
    public async Task Assumptions_are_kept_as_they_were_read()
    {
        await using var workspace = await TestWorkspace.StartAsync();
        var table = SourceFile.Pasted("Asset,Return,Volatility,A,B,C\nA,7%,16%,1\nB,3%,5%,0.2,1\nC,4%,15%,0.6,-0.1,1");
        var added = await workspace.Histories.AddAsync(Me, null, [table]);

        await workspace.RestartAsync();
        var stored = await workspace.Histories.GetAsync(Me, added.Id);

        var assumed = stored.History.Assumptions!;
        Assert.Equal((true, 1, ValueKind.Assumptions), (stored.Summary.IsAssumptions, stored.Summary.PeriodsPerYear, stored.Values));
        Assert.Equal([("A", 0.07, 0.16), ("B", 0.03, 0.05), ("C", 0.04, 0.15)], assumed.Assets.Zip(assumed.Returns, assumed.Volatilities));
        Assert.Equal([0.2, 0.6, -0.1], [assumed.Correlation(0, 1), assumed.Correlation(2, 0), assumed.Correlation(1, 2)]);
    }

    [Fact]
    public async Task A_stored_history_is_what_was_read_then_whatever_the_reader_makes_of_its_file_now()
    {
        await using var workspace = await TestWorkspace.StartAsync();
        double[] awkward = [double.NaN, 0.1 + 0.2, -1, double.Epsilon];
        var then = new HistoryReading(new History(["浦发 <b>", "=1+1"], [awkward, [0, 0, 0, 0]], false, null, null), ValueKind.Log, ["A warning."]);
        var added = await workspace.Histories.AddAsync(Me, "Old", [Samples.Prices], null, then);

        var stored = await workspace.Histories.GetAsync(Me, added.Id);

        Assert.Equal(["浦发 <b>", "=1+1"], stored.History.Assets);
        Assert.Equal(awkward.Select(BitConverter.DoubleToInt64Bits), stored.History.Column(0).ToArray().Select(BitConverter.DoubleToInt64Bits));
        Assert.True(stored.History is { Dates: null, PeriodsPerYear: null, HoldsPrices: false });
        Assert.Equal(["A warning."], stored.Warnings);
    }

    [Fact]
    public async Task A_bad_file_or_name_is_refused_and_leaves_nothing_behind()
    {
        await using var workspace = await TestWorkspace.StartAsync();

        await Assert.ThrowsAnyAsync<InputException>(() => workspace.Histories.AddAsync(Me, null, [new SourceFile("notes.csv", Encoding.UTF8.GetBytes("hello"))]));
        var tooLong = await Assert.ThrowsAsync<InputException>(() => workspace.AddPricesAsync(name: new string('x', 201)));

        Assert.Equal("name", tooLong.Key);
        await using var db = workspace.OpenDb();
        Assert.False(await db.Histories.AnyAsync() || await db.Set<HistoryFileRow>().AnyAsync());
    }

    [Fact]
    public async Task A_file_name_too_long_for_a_history_is_shortened_rather_than_refused()
    {
        await using var workspace = await TestWorkspace.StartAsync();

        var added = await workspace.Histories.AddAsync(Me, " ", [Samples.Prices with { Name = new string('x', 250) + ".csv" }]);

        Assert.Equal(new string('x', 199) + "…", added.Name);
    }

    [Theory]
    [InlineData(Provider.Sqlite)]
    [InlineData(Provider.Postgres)]
    public async Task Lists_are_paged_newest_first_and_searched_as_plain_text_in_any_case(Provider provider)
    {
        await using var workspace = await TestWorkspace.StartAsync(provider);
        foreach (var name in new[] { "Énergie fund", "100% equity", "a_b\0", "Bond fund", "O'Neil\\" })
        {
            workspace.Clock.Ahead += TimeSpan.FromSeconds(1);
            await workspace.AddPricesAsync(name: name);
        }

        var second = await workspace.Histories.ListAsync(Me, new ListQuery(Skip: 2, Take: 2));

        Assert.Equal(["a_b", "100% equity"], second.Items.Select(history => history.Name));
        Assert.Equal(5, second.Total);
        Assert.Equal(5, (await workspace.Histories.ListAsync(Me, new ListQuery(Skip: 4, Take: 2))).Total);
        Assert.Equal(5, (await workspace.Histories.ListAsync(Me, new ListQuery(Skip: 8, Take: 2))).Total);
        Assert.Equal(["Bond fund", "Énergie fund"], await Found("FUND"));
        Assert.Equal(["Énergie fund"], await Found(" fund  énergie\0"));
        Assert.Equal(["100% equity"], await Found("%"));
        Assert.Equal(["a_b"], await Found("_"));
        Assert.Equal(["O'Neil\\"], await Found("'neil\\"));
        Assert.Equal(5, (await workspace.Histories.ListAsync(Me, new ListQuery(Skip: -1, Take: int.MaxValue))).Items.Count);

        async Task<IEnumerable<string>> Found(string search) => (await workspace.Histories.ListAsync(Me, new ListQuery(search))).Items.Select(history => history.Name);
    }

    [Fact]
    public async Task The_sample_is_added_once_and_again_only_after_it_is_deleted()
    {
        await using var workspace = await TestWorkspace.StartAsync();

        var together = await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => Task.Run(() => workspace.Histories.GetOrAddSampleAsync(Me))));
        var sample = Assert.Single(together.Distinct());
        await workspace.Histories.DeleteAsync(Me, sample.Id);

        Assert.True(sample.IsSample);
        Assert.NotEqual(sample.Id, (await workspace.Histories.GetOrAddSampleAsync(Me)).Id);
    }
}
