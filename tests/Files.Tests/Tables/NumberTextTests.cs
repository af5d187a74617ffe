using PMsMoea.Files.Tables;

namespace PMsMoea.Files.Tests.Tables;

public class NumberTextTests
{
    [Theory]
    [InlineData("1,234.5", '.', 1234.5)]
    [InlineData("1.234,5", ',', 1234.5)]
    [InlineData("1\u202F234,5", ',', 1234.5)]
    [InlineData("CHF 1’234.50", '.', 1234.5)]
    [InlineData("₹12,34,567", '.', 1234567)]
    [InlineData("($1,234.50)", '.', -1234.5)]
    [InlineData("$ (12)", '.', -12)]
    [InlineData("-€3,5", ',', -3.5)]
    [InlineData("3,5 zł", ',', 3.5)]
    [InlineData("−0.25", '.', -0.25)]
    [InlineData("0.25-", '.', -0.25)]
    [InlineData("+.25", '.', 0.25)]
    [InlineData("(4.5)%", '.', -4.5)]
    [InlineData("１２．５％", '.', 12.5)]
    [InlineData("-1,5E-03", ',', -0.0015)]
    [InlineData("60.816749572753906", '.', 60.816749572753906)]
    public void A_number_is_read_however_it_is_dressed(string text, char mark, double expected)
    {
        Assert.True(NumberText.TryParse(text, mark, out var value, out _));
        Assert.Equal(expected, value);
    }

    [Theory]
    [InlineData("0.0l3")]
    [InlineData("1,5")]
    [InlineData("0,123")]
    [InlineData("1,2345.6")]
    [InlineData("1.2.3")]
    [InlineData("--1")]
    [InlineData("(-1)")]
    [InlineData("(1")]
    [InlineData("1-2")]
    [InlineData("1e999")]
    [InlineData("Infinity")]
    [InlineData("about 3")]
    [InlineData("1.5M")]
    public void What_only_resembles_a_number_is_none(string text) => Assert.False(NumberText.TryParse(text, '.', out _, out _));

    [Fact]
    public void The_quick_path_gives_the_same_bits_as_the_runtime()
    {
        var random = new Random(1);
        for (var i = 0; i < 50_000; i++)
        {
            var text = ((random.NextDouble() - 0.5) * Math.Pow(10, random.Next(8))).ToString($"F{random.Next(12)}", null);
            Assert.True(NumberText.TryParse(text, '.', out var value, out _));
            Assert.Equal(double.Parse(text, null), value);
        }
    }
}
