using System.Text.Json;
using PMsMoea.Portfolios.Json;
using PMsMoea.Portfolios.Limits;
using static PMsMoea.Portfolios.Models.Wording;

namespace PMsMoea.Portfolios.Models;

public sealed partial record PortfolioModel
{
    /// <summary>Null is fully invested.</summary>
    public CashRange? Cash { get; init; }

    /// <summary>Whether solvers see cash as one more asset, after the universe: if it may be held, or has a return of its own.</summary>
    internal bool HasCashAsset => Cash?.Max > 0 || RiskFree is not null || Relative;
}

/// <summary>The share of a portfolio that is left uninvested. Cash is not counted as held, and is free to trade.</summary>
public sealed record CashRange(double Min, double Max);

/// <summary>A cash buffer.</summary>
internal sealed class CashLimit : ModelPart
{
    private const string Key = "cash";

    public override PortfolioModel Read(JsonMembers keys, PortfolioModel model)
    {
        if (keys[Key]?.Members() is not { } cash)
        {
            return model;
        }

        var (min, max) = (cash["min"]?.Number() ?? 0, cash["max"]?.Number());
        cash.RefuseUnknown();
        return model with { Cash = new CashRange(min, max ?? min) };
    }

    public override void Write(Utf8JsonWriter writer, PortfolioModel model)
    {
        if (model.Cash is { } cash)
        {
            writer.WriteStartObject(Key);
            writer.WriteNumber("min", cash.Min);
            writer.WriteNumber("max", cash.Max);
            writer.WriteEndObject();
        }
    }

    public override void CheckRanges(PortfolioModel model)
    {
        if (model.Cash is { } cash)
        {
            Within(cash.Min, 0, CashBuffer.MostCash, Key, "The least cash", "0 or more and under 1 (100%); in a model file 5% is 0.05");
            Within(cash.Max, cash.Min, 1, Key, "The most cash", $"between the least, {Number(cash.Min)}, and 1 (100%)");
        }
    }

    public override void Compile(PortfolioModel model, MandateDraft mandate)
    {
        if (model.Cash is { Max: > 0 } cash)
        {
            mandate.Add(new CashBuffer(cash.Min, cash.Max));
        }
    }

    public override ModelSetting[] Words(PortfolioModel model, int? periodsPerYear) =>
        [ModelSetting.One("Cash", model.Cash is { Max: > 0 } cash ? Range(cash.Min, cash.Max, Percent) : "None", model.Cash is not { Max: > 0 })];

    /// <summary>The cash that a portfolio keeps shows in its weights in any case.</summary>
    public override PortfolioModel Share(PortfolioModel model, PortfolioModel shown) => shown with { Cash = model.Cash };
}
