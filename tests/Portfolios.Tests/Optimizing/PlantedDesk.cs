using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Tests.Optimizing;

/// <summary>Plants a portfolio, with cash and short positions at times, and draws every kind of limit around it together.</summary>
internal sealed class PlantedDesk
{
    private readonly Random _random;
    private readonly Planted _planted;
    private readonly IReadOnlyList<string> _names;
    private readonly double[] _weights, _held, _index;

    private PlantedDesk(int seed)
    {
        (_random, _planted) = (new Random(seed), Planted.Draw(seed));
        (_names, _weights) = (_planted.Table.Assets, [.. _planted.Weights]);

        // The holdings and the benchmark are a few per cents away from it, so that many assets are not traded at all.
        if (Sometimes())
        {
            _weights[Array.IndexOf(_weights, _weights.Max())] -= 0.03;
        }

        for (var shorts = Sometimes() ? _random.Next(1, 4) : 0; shorts > 0 && Array.IndexOf(_weights, 0) is >= 0 and var unheld; shorts--)
        {
            _weights[unheld] = -0.04;
            _weights[Array.IndexOf(_weights, _weights.Max())] += 0.04;
        }

        _weights = Array.ConvertAll(_weights, weight => Math.Round(weight, 2));
        (_held, _index) = (Nudged(_weights), Nudged(_planted.Weights));
    }

    public static Planted Draw(int seed) => new PlantedDesk(seed).Draw();

    private Planted Draw()
    {
        var model = Exposures(Trading(Positions()));
        var cost = new Textbook(_planted.Table, model).Objectives(_weights).Cost;
        return new Planted(_planted.Table, model.Cost != CostMeasure.None && Sometimes() ? model with { MaxCost = cost * (Often() ? 1 : 1.05) } : model, _weights);
    }

    private PortfolioModel Positions()
    {
        var (sizes, cash, shorts) = (_weights.Where(weight => weight != 0).Select(Math.Abs).ToArray(), 1 - _weights.Sum(), -_weights.Where(weight => weight < 0).Sum());
        var (floor, allowsShorts) = (Often() ? 0 : Math.Max(0.01, Under(sizes.Min())), shorts > 0 || _random.Next(8) == 0);
        return _planted.Model with
        {
            Risk = (RiskMeasure)_random.Next(allowsShorts ? 1 : 0, 5),
            Holdings = ByName(_held).Where(holding => holding.Value != 0).ToDictionary(),
            MinWeight = floor,
            MaxWeight = Math.Min(1, Over(_weights.Max())),
            MaxAssets = Often() ? null : sizes.Length + _random.Next(2),
            MinAssets = floor > 0 && Sometimes() ? sizes.Length : 1,
            Groups = null,
            MaxCost = null,
            Cash = cash > 0.001 || Sometimes() ? new CashRange(Math.Max(0, Under(cash)), Math.Max(0.01, Over(cash))) : null,
            RiskFree = Often() ? null : 0.002,
            Shorts = allowsShorts ? new ShortPositions(Over(0.04), Math.Max(0.01, Over(shorts))) : null,
            Concentration = Sometimes() && Over(_weights.Where(weight => weight > 0.1).Sum()) is <= 1 and var large ? new Concentration(0.1, large) : null,
            Benchmark = new Benchmark(ByName(_index)),
            Relative = Often(),
            MaxActiveWeight = Sometimes() ? Over(_weights.Zip(_index, (weight, index) => Math.Abs(weight - index)).Max()) : null,
        };
    }

    private PortfolioModel Trading(PortfolioModel model)
    {
        double[] trades = [.. _weights.Zip(_held, (weight, held) => Math.Round(weight - held, 2))];
        TradeRule? RuleOf(int asset) => trades[asset] > 0 ? TradeRule.Buy : trades[asset] < 0 ? TradeRule.Sell : (TradeRule)_random.Next(3);
        return model with
        {
            MinTrade = Sometimes() ? Math.Max(0.01, Under(trades.Where((trade, asset) => trade != 0 && _weights[asset] != 0).Select(Math.Abs).DefaultIfEmpty(0.02).Min())) : 0,
            MaxTrades = Sometimes() ? trades.Count(trade => trade != 0) + _random.Next(2) : null,
            TicketFee = Often() ? 0 : 1e-5,
            Bounds = Often() ? null : _names.Index().Where(_ => Sometimes()).ToDictionary(asset => asset.Item, asset => new AssetBounds { Trade = RuleOf(asset.Index) }),
        };
    }

    private PortfolioModel Exposures(PortfolioModel model)
    {
        model = model with
        {
            Attributes = new Dictionary<string, IReadOnlyDictionary<string, Fact>>
            {
                ["Sector"] = _names.Index().ToDictionary(asset => asset.Item, asset => new Fact($"S{asset.Index % 4}")),
                ["Score"] = _names.ToDictionary(name => name, _ => new Fact(_random.Next(-20, 80))),
            },
        };
        var book = new Textbook(_planted.Table, model);
        ExposureLimit[] kinds = [new("Sector", Relative: Often()), new("Sector", "S1", Relative: Often()), new("Score", Relative: Often()), new(ExposureLimit.Beta, Relative: Often())];
        ExposureLimit Around(ExposureLimit limit) =>
            limit with { Min = Often() ? null : book.Levels(limit, _weights).Min() - Room(), Max = Often() ? null : book.Levels(limit, _weights).Max() + Room() };
        return model with { Exposures = [.. kinds.Where(_ => Often()).Select(Around)] };
    }

    private double[] Nudged(double[] weights)
    {
        double[] nudged = [.. weights];
        for (var moves = _random.Next(1, 7); moves > 0; moves--)
        {
            var (from, to) = (_random.GetItems([.. Enumerable.Range(0, nudged.Length).Where(asset => nudged[asset] > 0)], 1)[0], _random.Next(nudged.Length));
            var amount = Math.Min(nudged[from], _random.Next(1, 8) / 100.0);
            nudged[from] = Math.Round(nudged[from] - amount, 2);
            nudged[to] = Math.Round(nudged[to] + amount, 2);
        }

        return nudged;
    }

    private Dictionary<string, double> ByName(double[] weights) => _names.Zip(weights).ToDictionary();

    private bool Often() => _random.Next(2) == 0;

    private bool Sometimes() => _random.Next(3) == 0;

    private double Room() => Often() ? 0 : _random.Next(1, 4) / 100.0;

    private double Under(double value) => Math.Round(value - Room(), 2);

    private double Over(double value) => Math.Round(value + Room(), 2);
}
