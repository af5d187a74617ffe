using PMsMoea.Web.Shell;

namespace PMsMoea.Web.Tests.Shell;

public class FormatTests
{
    [Theory]
    [InlineData(0.1234, "12.34%", "+12.34%")]
    [InlineData(-0.05, "−5.00%", "−5.00%")]
    [InlineData(-1e-9, "0.00%", "0.00%")]
    [InlineData(1e-9, "0.00%", "0.00%")]
    [InlineData(12.5, "1,250.00%", "+1,250.00%")]
    [InlineData(double.NaN, "–", "–")]
    [InlineData(double.PositiveInfinity, "–", "–")]
    [InlineData(null, "–", "–")]
    public void Percentages_have_no_signed_zero_and_no_NaN(double? fraction, string plain, string withSign)
    {
        Assert.Equal(plain, Format.Percent(fraction));
        Assert.Equal(withSign, Format.SignedPercent(fraction));
    }

    [Theory]
    [InlineData(-5, "just now")]
    [InlineData(59, "just now")]
    [InlineData(150, "2 min ago")]
    [InlineData(3_600, "1 hour ago")]
    [InlineData(200_000, "2 days ago")]
    [InlineData(864_000, "5 Mar 2024")]
    public void Ages_are_told_in_the_largest_whole_unit(int seconds, string expected)
    {
        var now = new DateTimeOffset(2024, 3, 15, 12, 0, 0, TimeSpan.Zero);
        Assert.Equal(expected, Format.Ago(now.AddSeconds(-seconds), now));
    }
}
