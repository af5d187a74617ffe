using System.Text.Json;
using PMsMoea.Portfolios.Json;
using PMsMoea.Portfolios.Limits;
using static PMsMoea.Portfolios.Models.Wording;

namespace PMsMoea.Portfolios.Models;

public sealed partial record PortfolioModel
{
    /// <summary>A trade is at least this much of the portfolio, unless it closes a position.</summary>
    public double MinTrade { get; init; }

    /// <summary>The most assets that may be traded.</summary>
    public int? MaxTrades { get; init; }
}

/// <summary>How small a trade may be, and how many there may be. A link to one portfolio has neither, as they say something of the holdings.</summary>
internal sealed class TradingLimit : ModelPart
{
    public override PortfolioModel Read(JsonMembers keys, PortfolioModel model) =>
        model with { MinTrade = keys["minTrade"]?.Number() ?? 0, MaxTrades = keys["maxTrades"]?.Count() };

    public override void Write(Utf8JsonWriter writer, PortfolioModel model)
    {
        writer.WriteIfSet("minTrade", model.MinTrade != 0 ? model.MinTrade : null);
        writer.WriteIfSet("maxTrades", model.MaxTrades);
    }

    public override void CheckRanges(PortfolioModel model)
    {
        Within(model.MinTrade, 0, 1, "minTrade", "The least trade", AsFraction);
        Within(model.MaxTrades ?? 0, 0, int.MaxValue, "maxTrades", "The most trades", "0 or more");
    }

    public override void Compile(PortfolioModel model, MandateDraft mandate)
    {
        if (model.MinTrade > 0)
        {
            mandate.Add(new LeastTrade(mandate.Holdings, model.MinTrade));
        }

        if (model.MaxTrades is int most)
        {
            mandate.Add(new NumberTraded(mandate.Holdings, mandate.SoldOutside, most));
        }
    }

    public override ModelSetting[] Words(PortfolioModel model, int? periodsPerYear) =>
    [
        ModelSetting.One("Least trade", model.MinTrade > 0 ? Percent(model.MinTrade) : "Any size", model.MinTrade == 0),
        ModelSetting.One("Most trades", model.MaxTrades is int most ? Number(most) : "Any number", model.MaxTrades is null),
    ];

    public override PortfolioModel ShareWithFront(PortfolioModel model, PortfolioModel shown) =>
        shown with { MinTrade = model.MinTrade, MaxTrades = model.MaxTrades };
}
