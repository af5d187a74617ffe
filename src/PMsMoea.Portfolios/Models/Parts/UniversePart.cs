using System.Text.Json;
using PMsMoea.Portfolios.Json;

namespace PMsMoea.Portfolios.Models;

public sealed partial record PortfolioModel
{
    /// <summary>Null is every asset of the history.</summary>
    public IReadOnlyList<string>? Assets { get; init; }

    /// <summary>Periods that end before this date are left out.</summary>
    public DateOnly? From { get; init; }

    /// <summary>Periods that end after this date are left out.</summary>
    public DateOnly? To { get; init; }

    public Frequency? Frequency { get; init; }
}

public enum Frequency
{
    Weekly,
    Monthly,
}

/// <summary>Which assets and periods of a history are used.</summary>
internal sealed class UniversePart : ModelPart
{
    public override PortfolioModel Read(JsonMembers keys, PortfolioModel model) => model with
    {
        Assets = keys["assets"]?.Texts(),
        From = keys["from"]?.Date(),
        To = keys["to"]?.Date(atEnd: true),
        Frequency = keys["frequency"]?.Choice<Frequency>(JsonNames.Of),
    };

    public override void Write(Utf8JsonWriter writer, PortfolioModel model)
    {
        if (model.Assets is { } assets)
        {
            writer.WriteTexts("assets", assets);
        }

        writer.WriteIfSet("from", model.From);
        writer.WriteIfSet("to", model.To);
        if (model.Frequency is { } frequency)
        {
            writer.WriteString("frequency", JsonNames.Of(frequency));
        }
    }

    public override ModelSetting[] Words(PortfolioModel model, int? periodsPerYear) =>
    [
        new("Assets", model.Assets ?? ["All in the history"]),
        ModelSetting.One("Dates", (model.From, model.To) switch
        {
            (null, null) => "The whole history",
            (var from, null) => $"From {from:O}",
            (null, var to) => $"Up to {to:O}",
            var (from, to) => $"{from:O} to {to:O}",
        }),
        ModelSetting.One("Frequency", model.Frequency?.ToString() ?? "The history's own", model.Frequency is null),
    ];

    public override PortfolioModel Share(PortfolioModel model, PortfolioModel shown) =>
        shown with { Assets = model.Assets, From = model.From, To = model.To, Frequency = model.Frequency };
}
