using PMsMoea.Engine.Algorithms;

namespace PMsMoea.Engine.Tests.Algorithms;

public sealed class WeightVectorTests
{
    [Fact]
    public void Two_objectives_are_split_evenly() => Assert.Equal([0, 1, 0.25, 0.75, 0.5, 0.5, 0.75, 0.25, 1, 0], WeightVectors.Spread(5, 2));

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(7)]
    public void Any_population_gets_as_many_different_directions(int objectives)
    {
        foreach (var count in Enumerable.Range(4, 250))
        {
            var vectors = WeightVectors.Spread(count, objectives).Chunk(objectives).ToList();

            Assert.Equal(count, vectors.DistinctBy(vector => string.Join(' ', vector)).Count());
            Assert.DoesNotContain(vectors, vector => Math.Abs(vector.Sum() - 1) > 1e-12);
        }
    }

    [Fact]
    public void A_neighbourhood_is_the_nearest_directions()
    {
        var vectors = WeightVectors.Spread(200, 3).Chunk(3).ToArray();

        var neighbourhoods = WeightVectors.Neighbourhoods(vectors.Flat(), 3, 20).Chunk(20);

        Assert.All(neighbourhoods, (found, centre) =>
        {
            double Distance(double[] other) => other.Zip(vectors[centre], (a, b) => (a - b) * (a - b)).Sum();
            Assert.Equal(vectors.Select(Distance).Order().Take(20), found.Distinct().Select(i => Distance(vectors[i])));
        });
    }
}
