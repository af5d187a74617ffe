using System.Text;

namespace PMsMoea.Browser.Tests.Histories;

public class UploadTests
{
    private const string Ambiguous = "Datum;<b>Eiche</b>;Ulme\n01/02/2021;100,0;\n01/03/2021;110,0;50,5\n01/04/2021;121,0;51,5\n01/05/2021;133,1;49,5\n";

    [Fact]
    public async Task A_dropped_file_is_questioned_corrected_saved_and_given_back_to_the_byte()
    {
        await using var app = await TestApp.StartAsync();
        await using var tab = await Tab.OpenAsync(app, "histories");
        var bytes = Encoding.Latin1.GetBytes(Ambiguous);

        await tab.Page.Locator("input[type=file]").SetInputFilesAsync(new FilePayload { Name = "Bäume.csv", MimeType = "text/csv", Buffer = bytes });
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("1 February 2021 or 2 January 2021");
        await Expect(tab.Field("The file's rows")).ToContainTextAsync("133,1");

        await tab.Field("Date order").SelectOptionAsync(new SelectOptionValue { Label = "Day first (31/12)" });

        // 10% each month is 120% a year.
        await Expect(tab.Field("Each asset's coverage and figures").Locator("tr", new() { HasText = "<b>Eiche</b>" })).ToContainTextAsync("120.00%");
        await Expect(tab.Page.GetByText("Late starts: Ulme on 2021-03-01")).ToBeVisibleAsync();
        await tab.AssertAccessibleAsync();

        await tab.Button("Save history").ClickAsync();
        await Expect(tab.Page.Locator("h1")).ToHaveTextAsync("Bäume");
        var download = await tab.Page.RunAndWaitForDownloadAsync(() => tab.Button("Download the original of Bäume").ClickAsync());
        Assert.Equal(bytes, await File.ReadAllBytesAsync(await download.PathAsync(), TestContext.Current.CancellationToken));

        await tab.Button("Delete Bäume").ClickAsync();
        await Expect(tab.Page.GetByText("No histories yet")).ToBeVisibleAsync();
        await tab.Button("Undo").ClickAsync();
        await Expect(tab.Page.Locator("h1")).ToHaveTextAsync("Bäume");
    }

    [Fact]
    public async Task A_column_s_role_is_corrected_and_remembered_for_the_next_file_of_that_layout()
    {
        await using var app = await TestApp.StartAsync();
        await using var tab = await Tab.OpenAsync(app, "histories/upload");
        await tab.UploadAsync(tab.Page.Locator("input[type=file]"), "2021.csv", Rates(2021));
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("'Bill yield' is headed like an interest rate");

        await tab.Field("Role of Bill yield").SelectOptionAsync("InterestRate");
        await Expect(tab.Page.GetByText("Read as cash that earns")).ToBeVisibleAsync();
        await tab.AssertAccessibleAsync();
        var download = await tab.Page.RunAndWaitForDownloadAsync(() => tab.Button("Save the corrections as a file").ClickAsync());
        Assert.Contains("\"Bill yield\": \"interestRate\"", await File.ReadAllTextAsync(await download.PathAsync(), TestContext.Current.CancellationToken));
        await tab.Button("Save history").ClickAsync();
        await Expect(tab.Page.Locator("h1")).ToHaveTextAsync("2021");

        await tab.GoToAsync("histories/upload");
        await tab.UploadAsync(tab.Page.Locator("input[type=file]"), "2022.csv", Rates(2022));
        await Expect(tab.Page.GetByText("Read with the corrections remembered for this layout")).ToBeVisibleAsync();
        await Expect(tab.Field("Role of Bill yield")).ToHaveValueAsync("InterestRate");
        await Expect(tab.Page.GetByText("Read as cash that earns")).ToBeVisibleAsync();

        await tab.Button("Forget them").ClickAsync();
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("headed like an interest rate");

        static byte[] Rates(int year) => Encoding.UTF8.GetBytes($"Date,Oak,Bill yield\n{year}-01-31,100,2.1\n{year}-02-28,104,2.2\n{year}-03-31,101,2.3\n");
    }

    [Fact]
    public async Task A_wrong_paste_is_explained_and_kept_for_correcting()
    {
        const string cells = "Date\tOak\n2021-01-31\t0.01\n2021-02-28\t0.0l3\n2021-03-31\t-0.02";
        await using var app = await TestApp.StartAsync();
        await using var tab = await Tab.OpenAsync(app, "histories/upload", width: 400);
        var box = tab.Page.Locator("textarea");

        await box.FillAsync(cells);
        await tab.Button("Read the pasted cells").ClickAsync();

        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("row 3, Oak: '0.0l3'");
        await Expect(box).ToHaveValueAsync(cells);

        await box.FillAsync(cells.Replace("0.0l3", "0.013"));
        await tab.Button("Read the pasted cells").ClickAsync();

        await Expect(tab.Field("The values as read")).ToContainTextAsync("1.30%");
        await tab.AssertFitsAsync();
    }
}
