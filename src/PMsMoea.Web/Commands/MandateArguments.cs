using System.CommandLine;
using PMsMoea.Files.Facts;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Web.Commands;

/// <summary>The parts of a mandate that come in files of their own: the benchmark, and facts about the assets.</summary>
internal sealed class MandateArguments
{
    private readonly Option<string> _benchmark = new("--benchmark")
    {
        Description = "A series of the history, or the holdings file of a fund or an index.",
        HelpName = "NAME|FILE",
    };

    private readonly Option<string> _facts = new("--facts")
    {
        Description = "Facts about the assets, for the model's exposures: a row an asset, and columns of labels or numbers.",
        HelpName = "FILE",
    };

    /// <summary>Adds the options to <paramref name="command"/>.</summary>
    public MandateArguments(Command command)
    {
        command.Options.Add(_benchmark);
        command.Options.Add(_facts);
    }

    /// <summary>Reads the files once, against the history, and returns what puts them into any model.</summary>
    public Func<PortfolioModel, PortfolioModel> Read(ParseResult parsed, History history, List<string> warnings)
    {
        var benchmark = parsed.GetValue(_benchmark) is { } name ? ReadBenchmark(name, history) : null;
        var facts = parsed.GetValue(_facts) is { } path ? FactsReader.Read(HistoryArguments.Load(path), history.Assets) : null;
        warnings.AddRange([.. benchmark?.Warnings ?? [], .. facts?.Warnings ?? []]);
        return model =>
        {
            model = model with { Benchmark = benchmark?.Benchmark ?? model.Benchmark };
            return facts is null ? model : model.WithFacts(facts.Columns);
        };
    }

    private static BenchmarkReading ReadBenchmark(string name, History history) =>
        new AssetIndex(history.Assets).Find(name) is int series ? new BenchmarkReading(new Benchmark(history.Assets[series]), new Dictionary<string, string>(), [])
        : File.Exists(name) ? BenchmarkReader.Read(HistoryArguments.Load(name), history.Assets)
        : throw new InputException(
            $"--benchmark is '{name}', which is neither a series of the history nor a file. The nearest series is '{AssetName.Nearest(name, history.Assets)}'.");
}
