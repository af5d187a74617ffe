using PMsMoea.Web.Models.Fields;

namespace PMsMoea.Web.Tests.Models;

public class TypedNumberTests
{
    [Theory]
    [InlineData("33.34", 0.3334)]
    [InlineData(" 5 % ", 0.05)]
    [InlineData("2,5", 0.025)]
    [InlineData("0,125", 0.00125)]
    [InlineData("−1.5", -0.015)]
    [InlineData(".5", 0.005)]
    [InlineData("1,250", null)]
    [InlineData("1,250%", null)]
    [InlineData("1.2.3", null)]
    [InlineData("five", null)]
    [InlineData("NaN", null)]
    [InlineData("1e400", null)]
    public void A_percentage_is_read_exactly_or_not_at_all(string text, double? fraction) => Assert.Equal(fraction, TypedNumber.Read(text, 100));

    [Theory]
    [InlineData("40,000", 40_000.0)]
    [InlineData(" 7 ", 7.0)]
    [InlineData("2.5", null)]
    [InlineData("2,5", null)]
    [InlineData("-1", null)]
    public void A_count_is_whole(string text, double? count) => Assert.Equal(count, TypedNumber.ReadWhole(text));

    [Fact]
    public void Scaling_leaves_no_noise_in_the_text()
    {
        Assert.Equal("7", TypedNumber.Write(0.07, 100));
        Assert.Equal("2", TypedNumber.Write(0.02 / 52, 5_200));
    }

    [Theory]
    [InlineData("1,250 | $3,100,000.5 | 12.5%", 1250.0, 3_100_000.5, 12.5)]
    [InlineData("1,250 | 12,5 % | 1.250.000", 1.25, 12.5, 1_250_000.0)]
    [InlineData("1,250 | 0,125 | 2 000 | 12.5 | -3", 1.25, 0.125, 2000.0)]
    public void A_list_of_sizes_settles_its_own_decimal_mark(string list, params double[] sizes) =>
        Assert.Equal(sizes, list.Split(" | ").Select(TypedNumber.SizeReader(list.Split(" | "))).OfType<double>());
}
