using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Tests.Optimizing;

/// <summary>A portfolio, and a model whose limits were drawn around it. Weights are whole per cents, and many limits touch it exactly.</summary>
internal sealed record Planted(ReturnTable Table, PortfolioModel Model, double[] Weights)
{
    public static Planted Draw(int seed)
    {
        var random = new Random(seed);
        var table = MadeUp.Market(random.Next(8, 41), random.Next(20, 61), seed);
        var (weights, holdings) = (RoundWeights(table.Assets.Count, 100, random), RoundWeights(table.Assets.Count, random.Next(3) == 0 ? 90 : 100, random));
        var held = Array.FindAll(weights, weight => weight > 0);

        bool Often() => random.Next(2) == 0;
        double Room() => Often() ? 0 : random.Next(1, 4) / 100.0;
        double Under(double value) => Math.Max(0, Math.Round(value - Room(), 2));
        double Over(double value) => Math.Min(1, Math.Round(value + Room(), 2));

        AssetGroup Group(string name, Func<int, bool> has)
        {
            var total = weights.Where((_, asset) => has(asset)).Sum();
            return new AssetGroup(name, [.. table.Assets.Where((_, asset) => has(asset))], Under(total), Over(total));
        }

        var floor = Often() ? 0 : Math.Max(0.01, Under(held.Min()));
        var (sectors, countries) = (random.Next(0, 7), random.Next(3) == 0 ? 3 : 0);
        var sectorOf = Array.ConvertAll(weights, _ => random.Next(Math.Max(1, sectors)));
        var model = new PortfolioModel
        {
            Risk = (RiskMeasure)random.Next(4),
            Confidence = Often() ? 0.95 : 0.8,
            Cost = (CostMeasure)random.Next(4),
            FeeBps = table.Assets.ToDictionary(name => name, _ => 10.0 * random.Next(0, 4)),
            Holdings = Often() && Often() ? null : table.Assets.Zip(holdings).Where(holding => holding.Second > 0).ToDictionary(),
            MinWeight = floor,
            MaxWeight = Over(held.Max()),
            MaxAssets = Often() && Often() ? null : held.Length + random.Next(2),
            MinAssets = floor > 0 && Often() ? held.Length : 1,
            Bounds = Often() ? null : table.Assets.Zip(weights).Where(own => own.Second > 0 && Often())
                .ToDictionary(own => own.First, own => new AssetBounds(Math.Max(0.01, Under(own.Second)), Over(own.Second), Often())),
            Groups =
            [
                .. Enumerable.Range(0, sectors).Select(sector => Group($"Sector {sector}", asset => sectorOf[asset] == sector)),
                .. Enumerable.Range(0, countries).Select(country => Group($"Country {country}", asset => asset % countries == country)),
            ],
            Points = 12,
            Search = new() { Population = 24, Seed = seed },
        };
        var cost = new Textbook(table, model).Objectives(weights).Cost;
        return new Planted(table, model.Cost != CostMeasure.None && Often() ? model with { MaxCost = cost * (Often() ? 1 : 1.02) } : model, weights);
    }

    /// <summary>Either equal weights, or per cents dealt out at random.</summary>
    private static double[] RoundWeights(int assets, int total, Random random)
    {
        int[] order = [.. Enumerable.Range(0, assets)];
        random.Shuffle(order);
        var isEqual = random.Next(3) == 0;
        var count = isEqual ? (assets >= 10 && random.Next(2) == 0 ? 10 : 5) : random.Next(3, Math.Min(assets, 15));
        var cents = new int[assets];
        for (var cent = 0; cent < total; cent++)
        {
            cents[order[isEqual || cent < count ? cent % count : random.Next(count)]]++;
        }

        return Array.ConvertAll(cents, cent => cent / 100.0);
    }
}
