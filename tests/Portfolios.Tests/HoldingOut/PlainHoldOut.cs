using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;
using PMsMoea.Portfolios.Tests.Optimizing;

namespace PMsMoea.Portfolios.Tests.HoldingOut;

/// <summary>Held-out figures without smoothing, written out plainly, for a history whose length divides by five.</summary>
internal sealed class PlainHoldOut
{
    private readonly ReturnTable _table;
    private readonly PortfolioModel _model;
    private readonly double[][] _places;
    private readonly Portfolio[][] _counterparts;

    public PlainHoldOut(ReturnTable table, Front front)
    {
        (_table, _model, _places) = (table, front.Model, Places(front, front));
        var refits = Enumerable.Range(0, 5).Select(block => Optimizer.Run(Without(block), _model, threads: 1))
            .Select(refit => refit.Portfolios.Zip(Places(refit, front)).ToArray()).ToArray();
        _counterparts = Array.ConvertAll(_places, place => Array.ConvertAll(refits, refit => refit.MinBy(other => Distance(place, other.Second)).First));
    }

    public IEnumerable<int> Within(double radius, int place) => Enumerable.Range(0, _places.Length).Where(other => Distance(_places[place], _places[other]) <= radius);

    public int TimesChosen(int place, string asset) => _counterparts[place].Count(counterpart => counterpart.Weights.ContainsKey(asset));

    public (double Return, double Risk) Figures(int place)
    {
        double[] Series(Func<double, double> transform) => [.. Enumerable.Range(0, _table.Periods).Select(t => _table.Assets
            .Select((name, asset) => _counterparts[place][BlockOf(t)].Weights.GetValueOrDefault(name) * transform(_table.Returns(asset)[t])).Sum())];

        var measure = new PortfolioModel { Risk = _model.Risk, Target = _model.Target, Confidence = _model.Confidence };
        var (mean, risk, _) = new Textbook(MadeUp.Table(Series(value => value)), measure).Objectives([1]);
        return (mean, _model.Risk == RiskMeasure.Semicovariance ? Series(value => Math.Min(value - _model.Target, 0)).Average(x => x * x) : risk);
    }

    private static double Distance(double[] one, double[] other) => Math.Sqrt(one.Zip(other, (a, b) => (a - b) * (a - b)).Sum());

    private static double[][] Places(Front front, Front original)
    {
        double Risk(Portfolio portfolio) => front.Model.Risk == RiskMeasure.Cvar ? portfolio.Risk : Math.Sqrt(portfolio.Risk);
        Func<Portfolio, double>[] objectives = [portfolio => portfolio.Return, Risk, portfolio => portfolio.Cost];
        double Place(Portfolio portfolio, int axis)
        {
            var place = Scaled(front, objectives[axis], portfolio);
            var (from, to) = (Scaled(front, objectives[axis], front.Current), Scaled(original, objectives[axis], original.Current));
            var aligns = axis < 2 && front.Model.Cost != CostMeasure.None && Math.Max(Math.Abs(from - 0.5), Math.Abs(to - 0.5)) < 0.5 + 1e-9;
            return !aligns ? place : Math.Abs(place - from) < 1e-9 ? to : place < from ? to * place / from : 1 - ((1 - to) * (1 - place) / (1 - from));
        }

        return [.. front.Portfolios.Select(portfolio => new[] { Place(portfolio, 0), Place(portfolio, 1), Place(portfolio, 2) })];
    }

    private static double Scaled(Front front, Func<Portfolio, double> objective, Portfolio portfolio)
    {
        var (least, most) = (front.Portfolios.Min(objective), front.Portfolios.Max(objective));
        return most - least > 1e-12 ? (objective(portfolio) - least) / (most - least) : 0;
    }

    private int BlockOf(int period) => 5 * period / _table.Periods;

    private ReturnTable Without(int block) =>
        MadeUp.Table([.. _table.Assets.Select((_, asset) => _table.Returns(asset).ToArray().Where((_, t) => BlockOf(t) != block).ToArray())]);
}
