namespace PMsMoea.Files.Tests.Histories;

public class CurrencyTests
{
    [Theory]
    [InlineData("Date,A,B¶2024-01-31,$100,€50¶2024-02-29,$101,€51¶2024-03-31,$99,€52", "$ for A; € for B")]
    [InlineData("Date;A;B¶2024-01-31;100,5 CHF;50,5 €¶2024-02-29;101,5 CHF;51,5 €¶2024-03-31;99,5 CHF;52,5 €", "CHF for A; € for B")]
    [InlineData("Date,A (USD),B [EUR]¶2024-01-31,100,50¶2024-02-29,101,51¶2024-03-31,99,52", "USD for A (USD); EUR for B [EUR]")]
    [InlineData("Date,A,B¶Currency,JPY,GBP¶2024-01-31,100,50¶2024-02-29,101,51¶2024-03-31,99,52", "JPY for A; GBP for B")]
    [InlineData("Date,Ticker,Close¶2024-01-31,A,$100¶2024-01-31,B,£50¶2024-02-29,A,$101¶2024-02-29,B,£51", "$ for A; £ for B")]
    public void Prices_in_two_currencies_get_a_warning(string text, string words) => Upload.Read(text).Warns("Currencies are not converted", words);

    [Fact]
    public void So_do_two_files() => Upload.Read(
        [Upload.Text("Date,A¶2024-01-31,$100¶2024-02-29,$101", "a.csv"), Upload.Text("Date,B¶2024-01-31,€50¶2024-02-29,€51", "b.csv")]).Warns("$ for A; € for B");

    [Theory]
    [InlineData("Date,A,B,C¶2024-01-31,$100,USD 50,20¶2024-02-29,$101,USD 51,21")]
    [InlineData("Date,A (EUR),B¶2024-01-31,100,€50¶2024-02-29,101,€51")]
    [InlineData("Date,EUR,GBP¶2024-01-31,10.1,12.5¶2024-02-29,10.2,12.4")]
    public void One_currency_under_two_names_and_exchange_rates_get_none(string text) =>
        Assert.DoesNotContain(Upload.Read(text).Warnings, warning => warning.Contains("currencies"));
}
