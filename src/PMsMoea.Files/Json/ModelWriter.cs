using System.Text.Json;
using PMsMoea.Engine;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Files.Json;

internal static class ModelWriter
{
    public static void Write(Utf8JsonWriter writer, PortfolioModel model)
    {
        writer.WriteStartObject();
        WriteUniverse(writer, model);
        WriteObjectives(writer, model);
        WriteLimits(writer, model);
        WriteSearch(writer, model);
        writer.WriteEndObject();
    }

    private static void WriteUniverse(Utf8JsonWriter writer, PortfolioModel model)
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

    private static void WriteObjectives(Utf8JsonWriter writer, PortfolioModel model)
    {
        writer.WriteString("risk", JsonNames.Of(model.Risk));
        writer.WriteNumber("target", model.Target);
        writer.WriteNumber("confidence", model.Confidence);
        writer.WriteString("cost", JsonNames.Of(model.Cost));
        writer.WriteIfSet("holdings", model.Holdings);
        writer.WriteBoolean("sellOthers", model.SellOthers);
        writer.WriteIfSet("feeBps", model.FeeBps);
        writer.WriteIfSet("expectedReturns", model.ExpectedReturns);
        writer.WriteStartObject("shrinkage");
        writer.WriteBoolean("returns", model.Shrinkage.Returns);
        writer.WriteBoolean("covariance", model.Shrinkage.Covariance);
        writer.WriteEndObject();
    }

    private static void WriteLimits(Utf8JsonWriter writer, PortfolioModel model)
    {
        writer.WriteNumber("minAssets", model.MinAssets);
        writer.WriteIfSet("maxAssets", model.MaxAssets);
        writer.WriteNumber("minWeight", model.MinWeight);
        writer.WriteNumber("maxWeight", model.MaxWeight);
        writer.WriteIfSet("maxCost", model.MaxCost);
        if (model.Bounds is not null)
        {
            writer.WriteStartObject("bounds");
            foreach (var (asset, bounds) in model.Bounds)
            {
                writer.WriteStartObject(asset);
                writer.WriteIfSet("min", bounds.Min);
                writer.WriteIfSet("max", bounds.Max);
                writer.WriteBoolean("required", bounds.Required);
                writer.WriteEndObject();
            }

            writer.WriteEndObject();
        }

        if (model.Groups is not null)
        {
            writer.WriteObjects("groups", model.Groups, group =>
            {
                writer.WriteString("name", group.Name);
                writer.WriteTexts("assets", group.Assets);
                writer.WriteNumber("min", group.Min);
                writer.WriteNumber("max", group.Max);
            });
        }
    }

    private static void WriteSearch(Utf8JsonWriter writer, PortfolioModel model)
    {
        var search = model.Search;
        writer.WriteStartObject("search");
        writer.WriteString("algorithm", search.Algorithm.Name());
        writer.WriteBoolean("refine", model.Refine);
        writer.WriteNumber("points", model.Points);
        writer.WriteNumber("population", search.Population);
        writer.WriteIfSet("evaluations", search.Evaluations);
        writer.WriteNumber("seed", search.Seed);
        writer.WriteNumber("swarms", search.Swarms);
        writer.WriteBoolean("pOptimality", search.POptimality);
        writer.WriteNumber("pLower", search.PLower);
        writer.WriteNumber("pUpper", search.PUpper);
        writer.WriteNumber("tournamentSize", search.TournamentSize);
        writer.WriteIfSet("exchanged", search.Exchanged);
        writer.WriteNumber("generationsPerExchange", search.GenerationsPerExchange);
        writer.WriteNumber("exchangesPerCycle", search.ExchangesPerCycle);
        writer.WriteNumber("cycles", search.Cycles);
        writer.WriteNumber("mergedShare", search.MergedShare);
        writer.WriteNumber("greediness", search.Greediness);
        writer.WriteNumber("differenceScale", search.DifferenceScale);
        writer.WriteNumber("differenceRate", search.DifferenceRate);
        writer.WriteNumber("crowdingRadius", search.CrowdingRadius);
        writer.WriteNumber("neighbours", search.Neighbours);
        writer.WriteEndObject();
    }
}
