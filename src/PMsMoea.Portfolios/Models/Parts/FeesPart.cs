using System.Text.Json;
using PMsMoea.Portfolios.Json;
using static PMsMoea.Portfolios.Models.Wording;

namespace PMsMoea.Portfolios.Models;

public sealed partial record PortfolioModel
{
    /// <summary>The key in <see cref="FeeBps"/> for every asset that has no fee of its own.</summary>
    public const string OtherAssets = "*";

    public IReadOnlyDictionary<string, double>? FeeBps { get; init; }

    /// <summary>Added to the fees for each asset that is traded, as a share of the portfolio.</summary>
    public double TicketFee { get; init; }
}

/// <summary>What it costs to trade each asset.</summary>
internal sealed class FeesPart : ModelPart
{
    private const string Key = "feeBps";

    public override PortfolioModel Read(JsonMembers keys, PortfolioModel model) =>
        model with { FeeBps = keys[Key]?.Numbers(), TicketFee = keys["ticketFee"]?.Number() ?? 0 };

    public override void Write(Utf8JsonWriter writer, PortfolioModel model)
    {
        writer.WriteIfSet(Key, model.FeeBps);
        writer.WriteIfSet("ticketFee", model.TicketFee != 0 ? model.TicketFee : null);
    }

    public override void CheckRanges(PortfolioModel model)
    {
        EachWithin(model.FeeBps, 0, 10_000, Key, "The fee of", "between 0 and 10,000 basis points");
        Within(model.TicketFee, 0, 1, "ticketFee", "The fee for a ticket", "a share of the portfolio between 0 and 1; 10 on 100,000 is 0.0001");
    }

    public override void WarnOfUnused(PortfolioModel model, List<string> warnings)
    {
        if (model.TicketFee > 0 && model.Cost != CostMeasure.Fees)
        {
            warnings.Add("The fee for a ticket does not shape the front, because the cost is not measured in fees.");
        }
    }

    public override void CheckNames(PortfolioModel model, KnownNames known) =>
        known.Check(model.FeeBps?.Keys.Where(name => name != PortfolioModel.OtherAssets), Key, "The fees name");

    public override ModelSetting[] Words(PortfolioModel model, int? periodsPerYear) =>
    [
        ModelSetting.Many("Fees", model.FeeBps, fee => $"{Number(fee)} bp"),
        ModelSetting.One("Fee for a ticket", model.TicketFee > 0 ? $"{Number(1e4 * model.TicketFee)} bp of the portfolio" : "None", model.TicketFee == 0),
    ];

    public override PortfolioModel ShareWithFront(PortfolioModel model, PortfolioModel shown) =>
        shown with { FeeBps = model.FeeBps, TicketFee = model.TicketFee };
}
