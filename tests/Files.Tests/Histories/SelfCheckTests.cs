using System.IO.Compression;
using System.Text;
using PMsMoea.Files.Histories;
using static PMsMoea.Files.Tests.Histories.Upload;

namespace PMsMoea.Files.Tests.Histories;

public class SelfCheckTests
{
    private const string Levels = "50 51 49.98 52.479 51.9542 53.5128";
    private const string Rates = "Date,Oak,Bill yield¶2021-01-01,100,3.65¶2021-01-11,102,7.3¶2021-01-21,101,7.3¶2021-01-31,103,7.3";

    private static readonly double[] Returns = [0.01, 0.02, -0.02, 0.05, -0.01, 0.03];
    private static readonly double[] Prices = [50, 51, 49.98, 52.479, 51.9542, 53.5128];

    /// <summary>In a row, d is the date, p the price, q the one before, c the change in points, r the return and % the same in percent.</summary>
    [Theory]
    [InlineData("Date,ProShares Name,Ticker,NAV,Prior NAV,NAV Change (%),NAV Change ($),Shares Outstanding (000),Assets Under Management", "d,Ultra Oak,OAK,p,q,%,c,5631,34032787")]
    [InlineData(",净值日期,单位净值,累计净值,日增长率,申购状态,赎回状态,分红送配", "0,d,p,61.5,%,开放申购,开放赎回,")]
    [InlineData("Date,Symbol,Series,Prev Close,Open,High,Low,Last,Close,VWAP,Volume,Turnover,Trades,Deliverable Volume,%Deliverble", "d,OAK,EQ,q,q,60,40,q,p,50.5,1200,61000,80,700,0.58")]
    [InlineData("Nap,Árfolyam,Változás,Eltérés", "d,p,%,c")]
    [InlineData("Nap,Hozam,Árfolyam", "d,r,p")]
    public void A_column_that_follows_from_the_prices_is_no_asset(string header, string row)
    {
        var rows = Enumerable.Range(0, Prices.Length).Select(day => string.Join(',', row.Split(',').Select(cell => cell switch
        {
            "d" => $"2024-03-{day + 14}",
            "p" => $"{Prices[day]}",
            "q" => $"{Prices[day] / (1 + Returns[day]):0.####}",
            "c" => $"{Prices[day] - (Prices[day] / (1 + Returns[day])):0.0000}",
            "r" => $"{Returns[day]:0.0000}",
            "%" => $"{100 * Returns[day]:0.00}",
            _ => cell,
        }))).ToList();

        Assert.All([rows, Enumerable.Reverse(rows)], order => Assert.Equal(Levels, Read($"{header}¶{string.Join('¶', order)}").Values().Split(": ", 2)[1]));
    }

    [Fact]
    public void Assets_that_merely_move_alike_are_all_kept()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var (arePrices, digits, levels) = (seed % 2 == 0, random.Next(2, 5), Enumerable.Repeat(Math.Pow(10, random.Next(0, 3)) * 2, 8).ToArray());
            var rows = Enumerable.Range(0, random.Next(4, 70)).Select(month =>
            {
                var market = (random.NextDouble() - 0.48) / 10;
                var returns = levels.Select((_, asset) => market + ((random.NextDouble() - 0.5) * asset / 400)).ToArray();
                levels = [.. levels.Zip(returns, (level, change) => level * (1 + change))];
                return $"{new DateOnly(2015, 1, 1).AddMonths(month):yyyy-MM},{string.Join(',', (arePrices ? levels : returns).Select(value => value.ToString($"F{(arePrices ? digits : digits + 1)}", null)))}";
            });

            var reading = Read($"Date,A,B,C,D,E,F,G,H¶{string.Join('¶', rows)}");

            Assert.True(reading.History.Assets.Count == 8, $"Seed {seed}: {string.Join(' ', reading.Warnings)}");
        }
    }

    [Fact]
    public void A_year_to_date_is_left_out_under_any_heading() => Assert.Equal(
        "Havi: 0.1 0.1 -0.1 0.2 0.05 0.1", Read("Dátum,Havi,Éves¶2020-10,10.00,10.00¶2020-11,10.00,21.00¶2020-12,-10.00,8.90¶2021-01,20.00,20.00¶2021-02,5.00,26.00¶2021-03,10.00,38.60").Values());

    [Theory]
    [InlineData("Date,Oak cumulative return¶2021-01,0¶2021-02,0.02¶2021-03,-0.01", "1 1.02 0.99")]
    [InlineData("Cumulative performance¶Date,Oak¶2021-01,0%¶2021-02,2%¶2021-03,-1%", "1 1.02 0.99")]
    [InlineData("Date,Oak cumulative return¶2021-01,100¶2021-02,102¶2021-03,99", "100 102 99")]
    public void Cumulative_returns_are_levels(string text, string levels) => Assert.EndsWith($": {levels}", Read(text).Values());

    [Theory]
    [InlineData("Year,Q1,Q2,Q3,Q4,Year¶2021,1%,2%,-3%,4%,3.9%", "2021-03-31 2021-06-30 2021-09-30 2021-12-31")]
    [InlineData("Year,,Q1,Q2,Q3,Q4¶2021,,1%,2%,-3%,4%", "2021-03-31 2021-06-30 2021-09-30 2021-12-31")]
    [InlineData(",2020,2021¶Jan,,-3%¶Feb,,4%¶Nov,1%,¶Dec,2%,¶YTD,3%,0.9%", "2020-11-30 2020-12-31 2021-01-31 2021-02-28")]
    [InlineData("Oak 2020¶Day,Jul,Aug,Sep,Oct,Nov,Dec¶30,,,,,,1%¶31,,,,,,2%¶Oak 2021¶Day,Jan,Feb,Mar,Apr,May,Jun¶1,-3%,,,,,¶2,4%,,,,,", "2020-12-30 2020-12-31 2021-01-01 2021-01-02")]
    public void A_calendar_grid_is_read_either_way_round(string text, string dates)
    {
        var reading = Read(text);

        Assert.Equal(("fund: 0.01 0.02 -0.03 0.04", dates), (reading.Values(), reading.History.Dates()));
    }

    [Theory]
    [InlineData(Rates, "Bill yield")]
    [InlineData("observation_date,DGS10¶2021-01-04,0.93¶2021-01-05,0.96¶2021-01-06,1.04", "DGS10")]
    [InlineData("Date,\"1 Mo\",\"2 Mo\",\"10 Yr\"¶07/23/2024,5.40,5.38,4.45¶07/22/2024,5.41,5.37,4.41¶07/19/2024,5.39,5.37,4.42", "1 Mo")]
    [InlineData("Treasury bill rates¶Date,Close¶2021-01-04,4.93¶2021-01-05,4.96¶2021-01-06,5.04", "Close")]
    [InlineData("Date,Oak,Bund (%)¶2021-01-04,100,2.93¶2021-01-05,101,2.96¶2021-01-06,99,3.04", "Bund (%)")]
    [InlineData("Date,Oak YTD¶2021-01,1%¶2021-02,-2%¶2021-03,3%", "Oak YTD")]
    public void A_rate_gets_a_question(string text, string column)
    {
        var attempt = HistoryReader.Attempt([Text(text)], cancellation: TestContext.Current.CancellationToken);

        Assert.Equal(("columns", column), (attempt.Refusal?.Key, attempt.Files[0].AskedColumn));
    }

    /// <summary>Ten days at 3.65% a year earn 0.1%, and at 7.3% twice that.</summary>
    [Fact]
    public void A_declared_rate_becomes_cash_beside_prices_or_returns()
    {
        var options = Roles("bill yield", ColumnRole.InterestRate);

        Assert.EndsWith("Bill yield: 1 1.001 1.003002 1.005008004", Read(Rates, options).Values());
        Assert.EndsWith("Bill yield: _ 0.001 0.002 0.002", Read(Rates.Replace("100", "0.01").Replace("102", "-0.02").Replace("101", "0.03").Replace("103", "0.01"), options).Values());
        Assert.Equal("Oak: 100 102 101 103", Read(Rates, Roles("Column C", ColumnRole.Ignored)).Values());
        Assert.EndsWith("3.65 7.3 7.3 7.3", Read(Rates, Roles("Bill yield", ColumnRole.Series)).Values());
    }

    [Fact]
    public void Months_are_never_taken_for_assets() => Assert.Contains(
        "'Jnuary' is not a month", Refused("Month,2020,2021,2022¶" + string.Join('¶', "Jnuary Feb Mar Apr May Jun Jul".Split(' ').Select(month => $"{month},1%,-2%,3%"))).Message);

    [Fact]
    public void Three_percent_every_day_gets_a_question() => Assert.Equal(
        "columns", Refused("Date,Oak¶" + string.Join('¶', Enumerable.Range(0, 40).Select(day => $"{new DateOnly(2021, 1, 1).AddDays(day):O},{3 + (day % 3 / 10.0)}%"))).Key);

    [Fact]
    public void Rows_and_columns_can_be_overruled_by_the_keys_of_the_grid()
    {
        const string text = "Settled,Traded,Oak¶2021-01-06,2021-01-04,10¶2021-01-07,2021-01-05,oops¶2021-01-08,2021-01-06,12¶2021-01-11,2021-01-07,13";
        var grid = HistoryReader.Attempt([Text(text)], cancellation: TestContext.Current.CancellationToken).Files[0];

        var reading = Read(text, Roles(grid.Columns[1].Key, ColumnRole.Date).WithRow(grid.Rows[2].Key, RowRole.Ignored));

        Assert.Equal(("Oak: 10 12 13", "2021-01-04 2021-01-06 2021-01-07"), (reading.Values(), reading.History.Dates()));
    }

    [Fact]
    public void Sheets_with_the_same_headings_are_assets_or_years()
    {
        Assert.Equal("Oak: 10 11; Elm: 20 21", Read([Workbook(Sheet("Oak", 2021, 10), Sheet("Elm", 2021, 20))]).Values());
        Assert.Equal("book: 10 11 20 21", Read([Workbook(Sheet("2020", 2020, 10), Sheet("2021", 2021, 20))]).Values());

        static (string, object?[][]) Sheet(string name, int year, int price) =>
            (name, [["Date", "Close"], [new DateTime(year, 6, 30), price], [new DateTime(year, 12, 31), price + 1]]);
    }

    [Fact]
    public void A_workbook_s_size_is_its_filled_cells()
    {
        var reading = Read([Sheet(assets: 80, periods: 300, "<row r=\"1048576\" s=\"0\" customFormat=\"1\"><c r=\"XFD1048576\" s=\"0\"/></row>")]);

        Assert.Equal((80, 300), (reading.History.Assets.Count, reading.History.Rows));
    }

    /// <summary>The sheets end in damage, which the parser would report if it were given them.</summary>
    [Theory]
    [InlineData(6, 51_000, "50,000 periods")]
    [InlineData(5_100, 70, "5,000 assets")]
    public void A_workbook_past_a_limit_is_refused_before_it_is_parsed(int assets, int periods, string limit) =>
        Assert.Contains(limit, Refused([Sheet(assets, periods, "<unclosed")]).Message);

    private static ReadOptions Roles(string column, ColumnRole role) => new ReadOptions().With(column, role);

    private static SourceFile Sheet(int assets, int periods, string end)
    {
        var xml = new StringBuilder("<worksheet xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"><sheetData><row>");
        xml.AppendJoin("", Enumerable.Range(0, assets + 1).Select(column => $"<c t=\"inlineStr\"><is><t>{(column == 0 ? "Date" : $"S{column}")}</t></is></c>")).Append("</row>");
        var values = string.Concat(Enumerable.Repeat("<c><v>9</v></c>", assets));
        xml.AppendJoin("", Enumerable.Range(10_000, periods).Select(day => $"<row><c><v>{day}</v></c>{values}</row>")).Append(end).Append("</sheetData></worksheet>");

        using var bytes = new MemoryStream();
        bytes.Write(Workbook(("Data", [[1]])).Bytes);
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Update, leaveOpen: true))
        {
            archive.GetEntry("xl/worksheets/sheet1.xml")!.Delete();
            using var sheet = new StreamWriter(archive.CreateEntry("xl/worksheets/sheet1.xml").Open());
            sheet.Write(xml);
        }

        return new SourceFile("book.xlsx", bytes.ToArray());
    }
}
