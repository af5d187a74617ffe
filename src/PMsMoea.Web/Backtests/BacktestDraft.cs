using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Backtests;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Picks;
using PMsMoea.Web.Models;
using PMsMoea.Web.Models.Fields;
using PMsMoea.Workspace.Backtests;
using PMsMoea.Workspace.Models;

namespace PMsMoea.Web.Backtests;

/// <summary>The form for a backtest, as it is typed.</summary>
public sealed class BacktestDraft
{
    /// <summary>Offered when the model has no fees, since a backtest without them flatters trading.</summary>
    private const double UsualFeeBps = 10;

    public BacktestDraft(BacktestSource source)
    {
        (var suggested, PeriodsPerYear) = BacktestPlan.Suggest(source.History, source.Model);
        var settings = source.Settings ?? suggested with { FeeBps = source.Model.FeeBps is null ? UsualFeeBps : null };
        (Source, Window, Every, Pick) = (source, $"{settings.Window}", $"{settings.Every}", settings.Pick);
        Fee = settings.FeeBps is { } fee ? TypedNumber.Write(fee, scale: 1) : "";
        (Start, Compared) = (settings.Start, [.. settings.Compare]);
    }

    public BacktestSource Source { get; }

    public int? PeriodsPerYear { get; }

    public string Name { get; set; } = "";

    public string Window { get; set; }

    public string Every { get; set; }

    public string Fee { get; set; }

    public Pick Pick { get; set; }

    public DateOnly? Start { get; set; }

    public List<ComparedModel> Compared { get; }

    public bool IgnoresDates { get; set; }

    public bool HasDates => (Source.Model.From ?? Source.Model.To) is not null;

    public string DefaultName => Source.Settings is null ? $"Backtest of {Source.Run.Name}" : Source.Run.Name;

    /// <summary>A backtest is out of sample already, so its fits have no held-out figures.</summary>
    public PortfolioModel Model => (IgnoresDates ? Source.Model with { From = null, To = null } : Source.Model) with { HoldOut = false };

    /// <exception cref="InputException">A field does not hold a number.</exception>
    public BacktestSettings Settings() => new(Whole(Window, "window", "The window"), Whole(Every, "every", "The time between rebalances"))
    {
        Pick = Pick,
        FeeBps = string.IsNullOrWhiteSpace(Fee) ? null : TypedNumber.Read(Fee, scale: 1) ?? throw new InputException("The fee must be a number of basis points, such as 10.", "feeBps"),
        Start = Start,
        Compare = [.. Compared],
        Name = Compared.Count == 0 ? null : Source.Settings is { } earlier ? earlier.Name : Source.Run.Name,
    };

    /// <summary>A saved model at this test's frequency, with its targets and forecasts the same a year.</summary>
    public ComparedModel ForThisTest(SavedModel saved)
    {
        var model = saved.Model with { Frequency = Model.Frequency, From = Model.From, To = Model.To, HoldOut = false };
        var statedFor = saved.Summary.PeriodsPerYear ?? Source.History.PeriodsPerYearOf(saved.Model);
        return new ComparedModel(saved.Summary.Name, new ModelDraft(Source.History, model, statedFor).Model);
    }

    private static int Whole(string text, string key, string subject) =>
        (int?)TypedNumber.ReadWhole(text, int.MaxValue) ?? throw new InputException($"{subject} must be a whole number of periods, such as 12.", key);
}
