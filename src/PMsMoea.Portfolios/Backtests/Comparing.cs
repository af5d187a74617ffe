using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Backtests;

/// <summary>Puts the models of one backtest on equal terms, so that they differ only in how they choose.</summary>
internal static class Comparing
{
    /// <summary>The settings with the own model's dates, holdings and fees in every compared model, and with no name used twice.</summary>
    public static BacktestSettings OnEqualTerms(History history, PortfolioModel own, BacktestSettings settings)
    {
        if (settings.Compare.Count == 0)
        {
            return settings;
        }

        if (settings.Compare.Count > BacktestSettings.MostCompared)
        {
            throw new InputException($"A backtest compares at most {BacktestSettings.MostCompared} other models, and has {settings.Compare.Count}. Choose fewer.", "compare");
        }

        var taken = Yardsticks.Kinds.Append(StrategyKind.Benchmark).Select(Strategy.NameOf).ToHashSet(StringComparer.OrdinalIgnoreCase);
        string Unique(string name) => Enumerable.Range(1, int.MaxValue).Select(copy => copy == 1 ? name : $"{name} ({copy})").First(taken.Add);
        PortfolioModel Aligned(PortfolioModel model)
        {
            // A target or a forecast for a month would be misread as one for a day.
            if (YearOf(history, model) != YearOf(history, own))
            {
                throw new InputException("Its frequency is not that of the backtest's own model. Give them the same one.");
            }

            // An unknown benchmark is refused here, where the refusal can name the model.
            _ = history.Only(model.Benchmark?.Parts.Keys.ToList());
            var assets = model.Assets is null ? null : history.Only(model.Assets).Assets;
            return model with
            {
                Assets = assets,
                From = own.From,
                To = own.To,
                Holdings = own.Holdings,
                SellOthers = true,
                FeeBps = own.FeeBps ?? model.FeeBps,
                TicketFee = own.TicketFee,
            };
        }

        return settings with
        {
            Name = Unique(settings.Name ?? Strategy.NameOf(StrategyKind.Optimised)),
            Compare = [.. settings.Compare.Select(other => new ComparedModel(Unique(other.Name), Naming(other, () => Aligned(other.Model))))],
        };
    }

    /// <summary>Does something with a compared model, and names that model in a refusal.</summary>
    public static T Naming<T>(ComparedModel other, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException refusal)
        {
            throw new InputException($"The compared model '{other.Name}': {refusal.Message}", "compare");
        }
    }

    private static int? YearOf(History history, PortfolioModel model) =>
        model.Frequency is { } frequency ? Compounding.PeriodsPerYear(frequency) : history.PeriodsPerYear;
}
