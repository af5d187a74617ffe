using PMsMoea.Files.Histories;
using static PMsMoea.Files.Tests.Histories.Upload;

namespace PMsMoea.Files.Tests.Histories;

public class DateTests
{
    [Theory]
    [InlineData("2021/1/31|2021/2/28|2021/3/31")]
    [InlineData("31.01.2021|28.02.2021|31.03.2021")]
    [InlineData("1/31/21|2/28/21|3/31/21")]
    [InlineData("21-01-31|21-02-28|21-03-31")]
    [InlineData("31-Jan-21|28-Feb-21|31-Mar-21")]
    [InlineData("31JAN2021|28FEB2021|31MAR2021")]
    [InlineData("Sunday, January 31st, 2021|Sunday, February 28th, 2021|Wednesday, March 31st, 2021")]
    [InlineData("31 janv. 2021|28 févr. 2021|31 mars 2021")]
    [InlineData("31. Jänner 2021|28. Februar 2021|31. Mrz 2021")]
    [InlineData("31 de enero de 2021|28 de febrero de 2021|31 de marzo de 2021")]
    [InlineData("31 января 2021 г.|28 февраля 2021 г.|31 марта 2021 г.")]
    [InlineData("2021年1月31日|2021年2月28日|2021年3月31日")]
    [InlineData("2021-01-31T23:00:00-05:00|2021-02-28T00:00:00+09:00|2021-03-31 16:00")]
    [InlineData("1/31/2021 12:00:00 AM|2/28/2021 12:00:00 AM|3/31/2021 12:00:00 AM")]
    [InlineData("20210131|20210228|20210331")]
    [InlineData("31012021|28022021|31032021")]
    [InlineData("44227|44255|44286")]
    [InlineData("1612051200|1614470400|1617148800")]
    [InlineData("1612051200000|1614470400000|1617148800000")]
    [InlineData("202101|202102|202103")]
    [InlineData("2021.01|2021.02|2021.03")]
    [InlineData("2021-01|2021-02|2021-03")]
    [InlineData("2021M01|2021M02|2021M03")]
    [InlineData("01/2021|02/2021|03/2021")]
    [InlineData("Jan-21|Feb-21|Mar-21")]
    [InlineData("21-Jan|21-Feb|21-Mar")]
    [InlineData("2021-03-31|2021-02-28|2021-01-31")]
    public void Each_spelling_gives_the_same_months(string dates)
    {
        var history = Read(Table(dates)).History;

        Assert.Equal("2021-01-31 2021-02-28 2021-03-31", history.Dates());
        Assert.Equal(12, history.PeriodsPerYear);
    }

    [Theory]
    [InlineData("2020Q4|2021Q1|2021Q2", "2020-12-31 2021-03-31 2021-06-30", 4)]
    [InlineData("4Q20|1Q21|2Q21", "2020-12-31 2021-03-31 2021-06-30", 4)]
    [InlineData("T4 2020|T1 2021|T2 2021", "2020-12-31 2021-03-31 2021-06-30", 4)]
    [InlineData("2019|2020|2021", "2019-12-31 2020-12-31 2021-12-31", 1)]
    [InlineData("2020-W53|2021-W01|2021-W02", "2021-01-01 2021-01-08 2021-01-15", 52)]
    [InlineData("2021-01-07|2021-01-08|2021-01-11", "2021-01-07 2021-01-08 2021-01-11", 252)]
    [InlineData("2021-01-08|2021-01-09|2021-01-10", "2021-01-08 2021-01-09 2021-01-10", 365)]
    [InlineData("Nov-99|Dec-99|Jan-00", "1999-11-30 1999-12-31 2000-01-31", 12)]
    [InlineData("Nov-49|Dec-49|Jan-50", "1949-11-30 1949-12-31 1950-01-31", 12)]
    [InlineData("01/11/2020|01/12/2020|01/01/2021|01/02/2021", "2020-11-01 2020-12-01 2021-01-01 2021-02-01", 12)]
    [InlineData("11/01/2020|12/01/2020|01/01/2021|02/01/2021", "2020-11-01 2020-12-01 2021-01-01 2021-02-01", 12)]
    [InlineData("01/07/2021|01/08/2021|01/11/2021|01/12/2021", "2021-01-07 2021-01-08 2021-01-11 2021-01-12", 252)]
    public void The_column_decides_order_century_and_frequency(string dates, string expected, int periodsPerYear)
    {
        var history = Read(Table(dates)).History;

        Assert.Equal(expected, history.Dates());
        Assert.Equal(periodsPerYear, history.PeriodsPerYear);
    }

    [Fact]
    public void Dates_that_fit_either_order_get_a_question_and_the_answer_is_taken()
    {
        var table = Table("01/02/2021|01/03/2021|01/04/2021");

        var question = Refused(table);

        Assert.Equal("dateOrder", question.Key);
        Assert.Contains("1 February 2021 or 2 January 2021", question.Message);
        Assert.Equal("2021-02-01 2021-03-01 2021-04-01", Read(table, new() { DateOrder = DateOrder.DayFirst }).History.Dates());
        Assert.Equal("2021-01-02 2021-01-03 2021-01-04", Read(table, new() { DateOrder = DateOrder.MonthFirst }).History.Dates());
    }

    [Theory]
    [InlineData("2021-01-32|2021-02-28|2021-03-31|2021-04-30", "row 2: '2021-01-32'")]
    [InlineData("2021-01-31|2021-02-30|2021-03-31|2021-04-30", "row 3: '2021-02-30'")]
    [InlineData("2021-01-31|2021-02-28|2021-03-31|2021-04-31", "row 5: '2021-04-31'")]
    [InlineData("2021-01-31|2021-02-28||2021-04-30", "row 4: the date is missing")]
    [InlineData("31/01/2021|28/02/2021|03/31/2021|30/04/2021", "row 4: '03/31/2021'")]
    [InlineData("31 tammikuuta 2021|28 helmikuuta 2021|31 maaliskuuta 2021", "row 2: '31 tammikuuta 2021'")]
    [InlineData("28-Jan|29-Jan|30-Jan|31-Jan|1-Feb", "no year")]
    public void A_wrong_date_is_named(string dates, string words) => Assert.Contains(words, Refused(Table(dates)).Message);

    [Fact]
    public void Dates_out_of_order_are_sorted_with_a_warning()
    {
        var reading = Read("Date,A¶2021-01-31,10¶2021-03-31,12¶2021-02-28,11¶2021-04-30,13");

        Assert.Equal("A: 10 11 12 13", reading.Values());
        reading.Warns("not in order", "2021-02-28");
    }

    private static string Table(string dates) => "Date\tA¶" + string.Join('¶', dates.Split('|').Select((date, row) => $"{date}\t10{row}.5"));
}
