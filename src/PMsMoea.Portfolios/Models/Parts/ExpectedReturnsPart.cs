using System.Text.Json;
using PMsMoea.Portfolios.Json;

namespace PMsMoea.Portfolios.Models;

public sealed partial record PortfolioModel
{
    public IReadOnlyDictionary<string, double>? ExpectedReturns { get; init; }
}

/// <summary>The user's own forecasts, which take the place of estimated means.</summary>
internal sealed class ExpectedReturnsPart : ModelPart
{
    private const string Key = "expectedReturns";

    public override PortfolioModel Read(JsonMembers keys, PortfolioModel model) => model with { ExpectedReturns = keys[Key]?.Numbers() };

    public override void Write(Utf8JsonWriter writer, PortfolioModel model) => writer.WriteIfSet(Key, model.ExpectedReturns);

    public override void CheckRanges(PortfolioModel model) =>
        EachWithin(model.ExpectedReturns, -1, 10, Key, "The expected return of", "between -1 and 10, " + ForOnePeriod);

    public override void CheckNames(PortfolioModel model, KnownNames known) =>
        known.Check(model.ExpectedReturns?.Keys, Key, "The expected returns name");

    public override ModelSetting[] Words(PortfolioModel model, int? periodsPerYear) =>
        [ModelSetting.Many("Own forecasts", model.ExpectedReturns, forecast => Rate(forecast, periodsPerYear))];

    public override PortfolioModel Share(PortfolioModel model, PortfolioModel shown) => shown with { ExpectedReturns = model.ExpectedReturns };
}
