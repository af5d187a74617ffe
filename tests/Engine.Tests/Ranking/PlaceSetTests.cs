using PMsMoea.Engine.Ranking;

namespace PMsMoea.Engine.Tests.Ranking;

public sealed class PlaceSetTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(64)]
    [InlineData(4_095)]
    [InlineData(4_096)]
    [InlineData(10_000)]
    [InlineData(300_000)]
    public void Neighbours_are_those_of_a_plain_list(int capacity)
    {
        var places = new PlaceSet(new ulong[PlaceSet.WordsFor(capacity)]);
        var (random, members) = (new Random(capacity), new List<int> { capacity - 1 });
        places.Add(capacity - 1);
        for (var change = 0; change < 2_000; change++)
        {
            var place = random.Next(capacity + 1);
            Assert.Equal(members.Where(member => member < place).DefaultIfEmpty(-1).Max(), places.Before(place));
            Assert.Equal(members.Where(member => member > place).DefaultIfEmpty(-1).Min(), places.After(place));
            if (random.Next(20) < members.Count)
            {
                place = members[random.Next(members.Count)];
                places.Remove(place);
                members.RemoveAll(member => member == place);
            }
            else
            {
                places.Add(place);
                members.Add(place);
            }
        }
    }
}
