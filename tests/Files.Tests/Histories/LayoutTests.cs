using PMsMoea.Files.Histories;
using static PMsMoea.Files.Tests.Histories.Upload;

namespace PMsMoea.Files.Tests.Histories;

public class LayoutTests
{
    private const string Two = "A: 10.5 11 12; B: 20 21.5 22";
    private const string Rows = "¶2021-01-31,10.5,20¶2021-02-28,11,21.5¶2021-03-31,12,22";

    [Theory]
    [InlineData("Date,A,B" + Rows)]
    [InlineData(",A,B" + Rows + "¶¶Source: a vendor¶Copyright 2021")]
    [InlineData("Prices of 2\" pipes¶Exported,2021-04-01¶Rows,3¶Date,A,B" + Rows)]
    [InlineData("2021-04-01¶Date,A,B" + Rows + "¶Total,33.5,63.5¶Average,11.2,21.2")]
    [InlineData(",Equity,¶Date,A,B¶,USD,EUR" + Rows)]
    [InlineData("Name,A,B¶Start,2001-01-02,2003-05-06¶Currency,U$,U$" + Rows)]
    [InlineData("Date,A,B¶Weight,0.5,0.5" + Rows)]
    [InlineData(",A,B¶Dates,PX_LAST,PX_LAST" + Rows)]
    [InlineData("A,B" + Rows)]
    [InlineData("sep=;¶Date;A;B;¶2021-01-31;10,5;20;¶;;;¶2021-02-28;11;21,5;¶2021-03-31;12;22;")]
    [InlineData("Date,A,B¶2021-01-31,10.5,20¶Page 2¶Date,A,B¶2021-02-28,11,21.5¶2021-03-31,12,22")]
    [InlineData("Date,A,B" + Rows + "¶2021-03-31,12,22")]
    [InlineData("Date,A,B,A¶2021-01-31,10.5,20,10.5¶2021-02-28,11,21.5,11¶2021-03-31,12,22,12")]
    [InlineData(",Date,Year,A,,B,Note¶0,2021-01-31,2021,10.5,,20,ok¶1,2021-02-28,2021,11,,21.5,¶2,2021-03-31,2021,12,,22,\"late¶again\"")]
    [InlineData("A,B,Date¶10.5,20,2021-01-31¶11,21.5,2021-02-28¶12,22,2021-03-31")]
    [InlineData("Year,Month,A,B¶2021,1,10.5,20¶2021,2,11,21.5¶2021,3,12,22")]
    [InlineData("| Date | A | B |¶|---|--:|--:|¶| 2021-01-31 | 10.5 | 20 |¶| 2021-02-28 | 11 | 21.5 |¶| 2021-03-31 | 12 | 22 |")]
    [InlineData("           A     B¶202101  10.5    20¶202102    11  21.5¶202103    12    22")]
    [InlineData("Date A B¶31 Jan 2021 10.5 20¶28 Feb 2021 11 21.5¶31 Mar 2021 12 22")]
    [InlineData("Fund,Launch,Jan 2021,Feb 2021,Mar 2021,Mean¶A,2001-01-02,10.5,11,12,11.2¶B,2003-05-06,20,21.5,22,21.2¶Total,,30.5,32.5,34,")]
    [InlineData("date,ticker,close,volume¶2021-01-31,A,10.5,7¶2021-01-31,B,20,8¶2021-02-28,A,11,9¶2021-02-28,B,21.5,7¶2021-03-31,A,12,8¶2021-03-31,B,22,9")]
    [InlineData("A,2021-01-31,10.5¶A,2021-02-28,11¶A,2021-03-31,12¶B,2021-01-31,20¶B,2021-02-28,21.5¶B,2021-03-31,22")]
    [InlineData("Ticker,A,A,B,B¶Price,Open,Close,Open,Close¶Date,,,,¶2021-01-31,1,10.5,2,20¶2021-02-28,1,11,2,21.5¶2021-03-31,1,12,2,22")]
    [InlineData(",Close,,Volume,¶,A,B,A,B¶2021-01-31,10.5,20,5,6¶2021-02-28,11,21.5,5,6¶2021-03-31,12,22,5,6")]
    [InlineData("Index,A.Close,A.Adjusted,B.Close,B.Adjusted¶2021-01-31,1,10.5,2,20¶2021-02-28,1,11,2,21.5¶2021-03-31,1,12,2,22")]
    [InlineData("A,,,B,¶Date,PX_LAST,,Date,PX_LAST¶2021-01-31,10.5,,2021-03-31,22¶2021-02-28,11,,2021-02-28,21.5¶2021-03-31,12,,2021-01-31,20")]
    [InlineData("Date,A,Date,B¶2021-01-29,10.5,2021-01-31,20¶2021-02-26,11,2021-02-28,21.5¶2021-03-31,12,2021-03-31,22")]
    [InlineData("A,,B,¶2021-01-31,10.5,2021-03-31,22¶2021-02-28,11,2021-02-28,21.5¶2021-03-31,12,2021-01-31,20")]
    [InlineData(",2021-01-01,2021-02-01,2021-03-01¶Name,2021-01-31,2021-02-28,2021-03-31¶A,10.5,11,12¶B,20,21.5,22")]
    [InlineData("Name,NAV 2021-01-01 to 2021-01-31 USD,NAV 2021-02-01 to 2021-02-28 USD,NAV 2021-03-01 to 2021-03-31 USD¶Large caps¶A,10.5,11,12¶B,20,21.5,22")]
    public void Each_layout_gives_the_same_history(string text)
    {
        var reading = Read(text);

        Assert.Equal(Two, reading.Values());
        Assert.Equal("2021-01-31 2021-02-28 2021-03-31", reading.History.Dates());
    }

    [Theory]
    [InlineData("A,B¶10.5,20¶11,21.5¶12,22", Two)]
    [InlineData("Week,A,B¶3,12,22¶2,11,21.5¶1,10.5,20", Two)]
    [InlineData("\"A\",\"B\"¶\"1\",10.5,20¶\"2\",11,21.5¶\"3\",12,22", Two)]
    [InlineData(",A,B¶T1,10.5,20¶T2,11,21.5¶T3,12,22", Two)]
    [InlineData("Title¶,,Week,A,B¶,,1,10.5,20¶,,2,11,21.5¶,,3,12,22", Two)]
    [InlineData(",Asset,1,2,3¶,A,10.5,11,12¶,B,20,21.5,22", Two)]
    [InlineData("Asset,1,2,3¶A,10.5,11,12¶B,20,21.5,22", Two)]
    [InlineData("Week,A,B¶1,10.5,20¶2,11,21.5¶3,12,22¶Mean,11.2,21.2", Two)]
    [InlineData("A,B¶100,50¶101,51¶102,49", "A: 100 101 102; B: 50 51 49")]
    [InlineData("600000,000001¶10.5,20¶11,21.5¶12,22", "600000: 10.5 11 12; 000001: 20 21.5 22")]
    [InlineData("Week,600000,7203¶1,10.5,20¶2,11,21.5¶3,12,22", "600000: 10.5 11 12; 7203: 20 21.5 22")]
    [InlineData("0.01,-0.02¶-0.03,0.04", "Column A: 0.01 -0.03; Column B: -0.02 0.04")]
    [InlineData("Fonds¶0,01¶-0,03¶0,02", "Fonds: 0.01 -0.03 0.02")]
    public void A_table_needs_no_dates(string text, string expected)
    {
        var reading = Read(text);

        Assert.Equal(expected, reading.Values());
        Assert.Null(reading.History.PeriodsPerYear);
    }

    [Theory]
    [InlineData("Date,Open,High,Low,Close,Adj Close,Volume", "fund: 25 35")]
    [InlineData("Date,Dernier,Ouv.,Plus Haut,Plus Bas,Vol.,Variation %", "fund: 21 31")]
    [InlineData("timestamp,1. open,2. high,3. low,4. close,5. adjusted close,6. volume", "fund: 25 35")]
    [InlineData("Date,Open,High,Low,Close (USD),Signal,Total Return Index", "fund: 26 36")]
    [InlineData("日付,始値,高値,安値,終値,出来高,調整後終値", "fund: 26 36")]
    public void One_asset_takes_its_best_column_and_the_name_of_its_file(string header, string expected) =>
        Assert.Equal(expected, Read($"{header}¶2021-01-04,21,22,23,24,25,26¶2021-01-05,31,32,33,34,35,36").Values());

    [Theory]
    [InlineData("<TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<CLOSE>¶X.US,D,20210104,000000,9,10¶X.US,D,20210105,000000,9,11", "X.US: 10 11")]
    [InlineData("Date,Name,Code,Close¶2021-01-04,Old,=\"007\",10¶2021-01-05,New,=\"007\",11", "007: 10 11")]
    [InlineData("Date,LOW,OPEN¶2021-01-04,10,20¶2021-01-05,11,21", "LOW: 10 11; OPEN: 20 21")]
    [InlineData("Date,TRI,NET,LOW¶2021-01-04,10,20,30¶2021-01-05,11,21,31", "TRI: 10 11; NET: 20 21; LOW: 30 31")]
    [InlineData("Date,Close,SMA20¶2021-01-04,10,20¶2021-01-05,11,21", "fund: 10 11")]
    [InlineData("Date,OAK,Volume¶2021-01-04,10,200000¶2021-01-05,11,71000", "OAK: 10 11")]
    [InlineData("KEY,FREQ,TIME_PERIOD,OBS_VALUE,DECIMALS,UNIT_MULT¶X.D,D,2021-01-04,10,2,0¶X.D,D,2021-01-05,11,2,0", "X.D: 10 11")]
    [InlineData("Date,Value,Growth¶2021-01-04,10,20¶2021-01-05,11,21", "Value: 10 11; Growth: 20 21")]
    [InlineData("Date, NA ,\"B, \"\"Inc\"\"\",TRUE¶2021-01-04,10,20,30¶2021-01-05,11,21,31", "NA: 10 11; B, \"Inc\": 20 21; TRUE: 30 31")]
    [InlineData("observation_date,SP500¶2021-01-04,10¶2021-01-05,.¶2021-01-06,11", "SP500: 10 11")]
    [InlineData("Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,YTD¶2021,1%,-2%,,,,,,,,,,,-1%¶2020,0%,0%,0%,0%,0%,0%,0%,0%,0%,0%,0%,3%,3%", "fund: 0 0 0 0 0 0 0 0 0 0 0 0.03 0.01 -0.02")]
    public void Assets_are_named_as_the_file_names_them(string text, string expected) => Assert.Equal(expected, Read(text).Values());

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Bars_without_headings_are_known_by_their_numbers(bool newestFirst)
    {
        int[] closes = [100, 104, 101, 107, 103, 108, 112, 109, 115, 111, 116];
        var rows = closes.Zip(closes[1..]).Select((bar, day) => $"2021.03.{day + 10},00:00,{bar.First},{Math.Max(bar.First, bar.Second) + 1},{Math.Min(bar.First, bar.Second) - 1},{bar.Second},500");

        var reading = Read(string.Join('¶', newestFirst ? rows.Reverse() : rows));

        Assert.Equal($"fund: {string.Join(' ', closes[1..])}", reading.Values());
        reading.Warns("open, high, low and close");
    }

    [Fact]
    public void The_first_of_several_tables_is_read_and_another_can_be_chosen()
    {
        const string text = "Gross¶Date,A,B" + Rows + "¶¶Net¶Date,A,B¶2021-01-31,30,40¶2021-02-28,31,41¶2021-03-31,32,42";

        var first = Read(text);

        Assert.Equal(Two, first.Values());
        first.Warns("2 tables", "Gross");
        Assert.Equal("A: 30 31 32; B: 40 41 42", Read(text, new() { Table = 2 }).Values());
    }

    [Fact]
    public void A_column_that_cannot_be_told_is_asked_for()
    {
        const string text = "Date,Id,Foo,Bar¶2021-01-31,A,10.5,30.5¶2021-01-31,B,11.5,31.5¶2021-02-28,A,12.5,32.5¶2021-02-28,B,13.5,33.5";

        var attempt = HistoryReader.Attempt([Text(text)], cancellation: TestContext.Current.CancellationToken);

        Assert.Equal("field", attempt.Refusal?.Key);
        Assert.Equal(["Foo", "Bar"], attempt.Files[0].Fields);
        Assert.Equal("A: 30.5 32.5; B: 31.5 33.5", Read(text, new() { Field = "bar" }).Values());
    }

    [Theory]
    [InlineData("Date,A,B" + Rows + "¶2021-04-30,13,2O", "fund.csv, row 5, B: '2O' is not a number")]
    [InlineData("Date,A,B" + Rows + "¶2021-03-31,12,23", "row 5, B: '23' is a second, different value for 2021-03-31")]
    [InlineData("Date,A,A" + Rows, "The name is used twice")]
    [InlineData("Date,A,B" + Rows + "¶2021-04-30,1,013,23", "row 5: '23' stands in column D")]
    [InlineData("Date,A,B" + Rows + "¶2021-04-30,\"13,23¶2021-05-31,14,24", "row 5: a quote is opened")]
    [InlineData("Date;A;B¶2021-01-31;10.5;20.5¶2021-02-28;11,5;21.5", "row 3, A: '11,5' is not a number with '.'")]
    [InlineData("Date A B¶2021-01-31 10 20¶2021-02-28 21¶2021-03-31 12 22", "row 3: there are fewer cells")]
    [InlineData("Date,A,B¶2021-01-31,10,20¶2021-02-28,11,21¶2021-02-28,12,22", "second, different value for 2021-02-28")]
    [InlineData("A¶0.0l3¶0.02¶-0.03¶0.04", "row 2, A: '0.0l3'")]
    [InlineData("A¶0.01¶oops¶0.02¶-0.03¶0.04", "row 3")]
    [InlineData("Asset,Weight¶Oak,0.5¶Elm,0.3¶Ash,0.2", "'Oak' is not a date")]
    [InlineData("Date,A,B", "no table")]
    [InlineData("", "is empty")]
    [InlineData("{\"prices\": [1, 2]}", "is JSON")]
    public void A_wrong_table_is_refused_with_its_cause(string text, string words) => Assert.Contains(words, Refused(text).Message);
}
