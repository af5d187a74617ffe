using System.Text;
using System.Text.Json;
using PMsMoea.Portfolios.Backtests;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Files.Json;

/// <summary>The result file of a backtest. Its figures are fractions, per period.</summary>
public static class BacktestJson
{
    public const int FormatVersion = 1;

    public static Backtest Read(string json) => ResultJson.Read(Encoding.UTF8.GetBytes(json), "backtest file", FormatVersion, keys =>
    {
        var names = new HashSet<string>();
        var settings = ReadSettings(keys);
        List<Rebalance> Rebalances(JsonMembers of) => of.Required("rebalances").List(rebalance => ReadRebalance(rebalance.Members(), names));
        var comparisons = keys["comparisons"]?.List(comparison => comparison.Members()) ?? [];
        return new Backtest
        {
            Model = ModelJson.ReadStored(keys.Required("model").Element),
            Settings = settings,
            PeriodsPerYear = keys["periodsPerYear"]?.Count(),
            Dates = keys["dates"]?.List(date => date.Date()),
            Rebalances = Rebalances(keys),
            Strategies = keys.Required("strategies").List(strategy => ReadStrategy(strategy.Members())),
            Comparisons = [.. settings.Compare.Zip(comparisons, (other, result) => new ModelResult(other.Model, ReadStrategy(result), Rebalances(result)))],
            IsPartial = keys["partial"]?.Flag() ?? false,
            Warnings = keys["warnings"]?.Texts() ?? [],
        };
    });

    public static string Write(Backtest backtest, bool indented = false) => Encoding.UTF8.GetString(JsonText.Write(indented, writer =>
    {
        writer.WriteStartObject();
        WriteRequest(writer, backtest.Model, backtest.Settings);
        writer.WriteNumber("periods", backtest.Periods);
        writer.WriteNumberOrNull("periodsPerYear", backtest.PeriodsPerYear);
        writer.WriteBoolean("partial", backtest.IsPartial);
        writer.WriteObjects("rebalances", backtest.Rebalances, rebalance => WriteRebalance(writer, rebalance));
        writer.WriteObjects("strategies", backtest.Strategies, strategy => WriteStrategy(writer, backtest, strategy));
        if (backtest.Comparisons.Count > 0)
        {
            writer.WriteObjects("comparisons", backtest.Comparisons, comparison =>
            {
                WriteStrategy(writer, backtest, comparison.Strategy);
                writer.WriteObjects("rebalances", comparison.Rebalances, rebalance => WriteRebalance(writer, rebalance));
            });
        }

        if (backtest.Dates is { } dates)
        {
            writer.WriteTexts("dates", dates.Select(date => date.ToString("O")));
        }

        writer.WriteTexts("warnings", backtest.Warnings);
        writer.WriteEndObject();
    }));

    /// <summary>What a backtest was asked to do: the head of its result file.</summary>
    public static string WriteRequest(PortfolioModel model, BacktestSettings settings) => Encoding.UTF8.GetString(JsonText.Write(indented: false, writer =>
    {
        writer.WriteStartObject();
        WriteRequest(writer, model, settings);
        writer.WriteEndObject();
    }));

    public static (PortfolioModel Model, BacktestSettings Settings) ReadRequest(string json) =>
        ResultJson.Read(Encoding.UTF8.GetBytes(json), "backtest", FormatVersion, keys => (ModelJson.ReadStored(keys.Required("model").Element), ReadSettings(keys)));

    private static void WriteRequest(Utf8JsonWriter writer, PortfolioModel model, BacktestSettings settings)
    {
        writer.WriteNumber(ResultJson.VersionKey, FormatVersion);
        writer.WritePropertyName("model");
        ModelJson.Write(writer, model);
        writer.WriteNumber("window", settings.Window);
        writer.WriteNumber("every", settings.Every);
        writer.WriteString("pick", settings.Pick.Key);
        writer.WriteIfSet("feeBps", settings.FeeBps);
        if (settings.Start is { } start)
        {
            writer.WriteString("start", start.ToString("O"));
        }

        if (settings.Compare.Count > 0)
        {
            writer.WriteString("label", settings.Name);
            writer.WriteObjects("compare", settings.Compare, other =>
            {
                writer.WriteString("label", other.Name);
                writer.WritePropertyName("model");
                ModelJson.Write(writer, other.Model);
            });
        }
    }

    private static void WriteRebalance(Utf8JsonWriter writer, Rebalance rebalance)
    {
        writer.WriteString("date", rebalance.Date?.ToString("O"));
        writer.WriteNumber("period", rebalance.Period);
        writer.WriteIfSet("weights", rebalance.Weights);
        writer.WriteNumber("turnover", rebalance.Turnover);
        writer.WriteNumber("fee", rebalance.Fee);
        writer.WriteBoolean("skipped", rebalance.IsSkipped);
        WritePromise(writer, rebalance.Promise);
    }

    private static void WritePromise(Utf8JsonWriter writer, Promise? promise)
    {
        if (promise is not null)
        {
            Write("promised", promise.Promised);
            Write("made", promise.Made);
        }

        void Write(string key, Outcome outcome)
        {
            writer.WriteStartObject(key);
            writer.WriteNumber("return", outcome.Return);
            writer.WriteNumberOrNull("risk", outcome.Risk);
            writer.WriteEndObject();
        }
    }

    /// <summary>The figures are for scripts: reading works them out again from the series.</summary>
    private static void WriteStrategy(Utf8JsonWriter writer, Backtest backtest, Strategy strategy)
    {
        var figures = backtest.PerformancePerPeriod(strategy);
        writer.WriteString("name", JsonNames.Of(strategy.Kind));
        if (strategy.Label is { } label)
        {
            writer.WriteString("label", label);
        }

        writer.WriteNumberOrNull("totalReturn", figures.TotalReturn);
        writer.WriteNumberOrNull("return", figures.Return);
        writer.WriteNumberOrNull("compoundReturn", figures.CompoundReturn);
        writer.WriteNumberOrNull("volatility", figures.Volatility);
        writer.WriteNumberOrNull("downsideDeviation", figures.DownsideDeviation);
        writer.WriteNumberOrNull("sharpe", figures.Sharpe);
        writer.WriteNumberOrNull("sortino", figures.Sortino);
        writer.WriteNumberOrNull("cvar", figures.Cvar);
        writer.WriteNumberOrNull("largestDrawdown", figures.LargestDrawdown);
        if (figures.ExcessReturn is not null)
        {
            writer.WriteNumberOrNull("excessReturn", figures.ExcessReturn);
            writer.WriteNumberOrNull("trackingError", figures.TrackingError);
            writer.WriteNumberOrNull("informationRatio", figures.InformationRatio);
            writer.WriteNumberOrNull("beta", figures.Beta);
        }

        WritePromise(writer, strategy.Promise);
        writer.WriteNumbers("returns", strategy.Returns);
        writer.WriteNumbers("turnovers", strategy.Turnovers);
        writer.WriteNumbers("fees", strategy.Fees);
    }

    private static BacktestSettings ReadSettings(JsonMembers keys) => new(keys.Required("window").Count(), keys.Required("every").Count())
    {
        Pick = keys.Required("pick").Choice(BacktestSettings.Picks, pick => pick.Key),
        FeeBps = keys["feeBps"]?.Number(),
        Start = keys["start"]?.Date(),
        Name = keys["label"]?.Text(),
        Compare = keys["compare"]?.List(other => ReadCompared(other.Members())).ToArray() ?? [],
    };

    private static ComparedModel ReadCompared(JsonMembers keys) => new(keys.Required("label").Text(), ModelJson.ReadStored(keys.Required("model").Element));

    private static Rebalance ReadRebalance(JsonMembers keys, HashSet<string> names) => new(
        keys.Required("period").Count(),
        keys["date"]?.Date(),
        ResultJson.Weights(keys.Required("weights"), names),
        keys.Required("turnover").Number(),
        keys.Required("fee").Number(),
        keys["skipped"]?.Flag() ?? false)
    { Promise = ReadPromise(keys) };

    private static Promise? ReadPromise(JsonMembers keys)
    {
        static Outcome Read(JsonMembers figures) => new(figures.Required("return").Number(), figures["risk"]?.Number());
        return keys["promised"] is { } promised ? new Promise(Read(promised.Members()), Read(keys.Required("made").Members())) : null;
    }

    private static Strategy ReadStrategy(JsonMembers keys)
    {
        List<double> Series(string key) => keys.Required(key).List(value => value.Number());
        return new Strategy(keys.Required("name").Choice<StrategyKind>(JsonNames.Of), Series("returns"), Series("turnovers"), Series("fees"))
        {
            Label = keys["label"]?.Text(),
            Promise = ReadPromise(keys),
        };
    }
}
