using PMsMoea.Files.Histories;
using static PMsMoea.Files.Tests.Histories.Upload;

namespace PMsMoea.Files.Tests.Histories;

public class ContainerTests
{
    private static readonly SourceFile Oak = Text("Date,Close¶2021-01-29,10¶2021-02-26,11¶2021-03-31,12", "oak.csv");
    private static readonly SourceFile Elm = Text("Datum;Schluss¶31.03.2021;22,5¶28.02.2021;21", "elm.csv");

    [Theory]
    [InlineData("windows-1252", "Date", "Société Générale")]
    [InlineData("windows-1250", "Data", "Żywiec Spółka")]
    [InlineData("windows-1251", "Date", "Газпром нефть")]
    [InlineData("windows-1251", "Дата", "Сбер")]
    [InlineData("gbk", "Date", "贵州茅台")]
    [InlineData("shift_jis", "日付", "トヨタ自動車")]
    [InlineData("euc-kr", "날짜", "삼성전자")]
    [InlineData("utf-16", "Date", "Müller")]
    [InlineData("utf-16BE", "Date", "Müller")]
    public void Names_survive_an_encoding_that_nothing_declares(string encoding, string date, string name) =>
        Assert.Equal($"{name}: 10 11", Read([Text($"{date},{name}¶2021-01-31,10¶2021-02-28,11¶", encoding: encoding)]).Values());

    [Fact]
    public void Files_are_joined_on_their_months_whichever_day_they_give()
    {
        var reading = Read([Oak, Elm]);

        Assert.Equal("oak: 10 11 12; elm: _ 21 22.5", reading.Values());
        Assert.Equal("2021-01-29 2021-02-28 2021-03-31", reading.History.Dates());
        reading.Warns("2021-02-26 and 2021-02-28");
    }

    [Fact]
    public void An_archive_is_its_files_without_the_read_me()
    {
        var reading = Read([SourceFile.Zip("all.zip", [Text("About these files", "readme.txt"), Gzip(Oak), Elm])]);

        Assert.Equal("oak: 10 11 12; elm: _ 21 22.5", reading.Values());
        reading.Warns("readme.txt");
    }

    [Fact]
    public void One_asset_may_continue_in_another_file_but_not_contradict_it()
    {
        var first = Text("Date,A¶2021-01,10¶2021-02,11", "one.csv");

        Assert.Equal("A: 10 11 12", Read([first, Text("Date,A¶2021-02,11¶2021-03,12")]).Values());
        Assert.Contains("A has two values for 2021-02-28: 11 in one.csv", Refused([first, Text("Date,A¶2021-02,13¶2021-03,12")]).Message);
    }

    [Fact]
    public void Prices_are_not_joined_to_returns() =>
        Assert.Contains("oak.csv holds prices, but fund.csv holds returns", Refused([Oak, Text("Date,A¶2021-01,0.01¶2021-02,-0.02")]).Message);

    [Fact]
    public void Monthly_returns_are_not_joined_to_daily_ones()
    {
        var daily = Text("Date,A¶" + string.Join('¶', Enumerable.Range(0, 250).Select(day => $"{new DateOnly(2021, 1, 1).AddDays(day):O},{(day % 2) - 0.4}%")));
        var monthly = Text("Date,B¶" + string.Join('¶', Enumerable.Range(1, 8).Select(month => $"2021-{month:00},{(month % 2) - 0.4}%")));

        Assert.Contains("B is monthly", Refused([daily, monthly]).Message);
    }

    [Fact]
    public void A_workbook_mixes_stored_numbers_with_text_and_passes_over_its_cover()
    {
        var workbook = Workbook(
            ("Cover", [["Version", 2], ["Funds", 2], ["Pages", 1]]),
            ("Data", [[], [null, "Date", 600000, "B"], [null, new DateTime(2021, 1, 31), 1.234, "20,5"], [null, "28.02.2021", 1.25, 21.5], [null, new DateTime(2021, 3, 31), 1.3, "#N/A", null, "a note"]]));

        var reading = Read([workbook]);

        Assert.Equal("600000: 1.234 1.25 1.3; B: 20.5 21.5 _", reading.Values());
        reading.Warns("Data");
    }

    [Fact]
    public void An_old_binary_workbook_is_read()
    {
        // BIFF2: a start record, a record for each cell, an end record.
        byte[] bytes = [9, 0, 4, 0, 2, 0, 16, 0, .. Label(0, "Date"), .. Label(1, "A"), .. Number(1, 0, 44227), .. Number(1, 1, 10.5), .. Number(2, 0, 44255), .. Number(2, 1, 11), 10, 0, 0, 0];

        var reading = Read([new SourceFile("old.xls", bytes)]);

        Assert.Equal(("A: 10.5 11", "2021-01-31 2021-02-28"), (reading.Values(), reading.History.Dates()));

        static byte[] Label(byte column, string text) => [4, 0, (byte)(8 + text.Length), 0, 0, 0, column, 0, 0, 0, 0, (byte)text.Length, .. text.Select(c => (byte)c)];

        static byte[] Number(byte row, byte column, double value) => [3, 0, 15, 0, row, 0, column, 0, 0, 0, 0, .. BitConverter.GetBytes(value)];
    }

    [Fact]
    public void A_gzip_file_that_is_cut_short_is_refused()
    {
        var whole = Gzip(SampleHistory.File);

        Assert.Contains("cut short", Refused([whole with { Bytes = whole.Bytes[..(whole.Bytes.Length / 2)] }]).Message);
    }

    [Fact]
    public void An_upload_past_a_limit_is_refused_by_that_limit()
    {
        var megabyte = new SourceFile("big.csv", [.. Enumerable.Repeat((byte)'1', 1 << 20)]);

        Assert.Contains("100 MB", Refused([.. Enumerable.Repeat(megabyte, 101)]).Message);
        Assert.Contains("500 MB", Refused([Gzip(megabyte, times: 501)]).Message);
        Assert.Contains("far longer", Refused([Gzip(megabyte, times: 6)]).Message);
        Assert.Contains("5,000 assets", Refused(Grid(assets: 5_001, periods: 3)).Message);
        Assert.Contains("50,000 periods", Refused(Grid(assets: 1, periods: 50_001)).Message);
        Assert.Contains("20 million values", Refused(Grid(assets: 4_000, periods: 5_001)).Message);
    }

    [Fact]
    public void An_upload_at_a_limit_is_read()
    {
        Assert.Equal(5_000, Read(Grid(assets: 5_000, periods: 3)).History.Assets.Count);
        Assert.Equal(50_000, Read(Grid(assets: 1, periods: 50_000)).History.Rows);
    }

    [Fact]
    public void Reading_reports_its_progress_and_can_be_cancelled()
    {
        SourceFile[] files = [Text(Grid(assets: 100, periods: 6_000))];
        var reported = new List<double>();
        using var cancel = new CancellationTokenSource();

        HistoryReader.Read(files, null, reported.Add, TestContext.Current.CancellationToken);

        Assert.Equal(reported.Order(), reported);
        Assert.InRange(reported[^1], 0.7, 1);
        Assert.Throws<OperationCanceledException>(() => HistoryReader.Read(files, null, _ => cancel.Cancel(), cancel.Token));
    }

    private static string Grid(int assets, int periods)
    {
        var values = string.Concat(Enumerable.Repeat(",9", assets));
        return $"Date,{string.Join(',', Enumerable.Range(0, assets).Select(asset => $"S{asset}"))}¶"
            + string.Join('¶', Enumerable.Range(0, periods).Select(day => $"{new DateOnly(1900, 1, 1).AddDays(day):O}{values}"));
    }
}
