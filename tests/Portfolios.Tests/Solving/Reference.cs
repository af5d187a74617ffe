using Google.OrTools.LinearSolver;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Tests.Solving;

/// <summary>A model as a textbook linear program, for another library's solvers. It shares no formulation with the product.</summary>
internal sealed class Reference : IDisposable
{
    private readonly Solver _solver;
    private readonly ReturnTable _table;
    private readonly PortfolioModel _model;
    private readonly Variable[] _weights;
    private readonly LinearExpr _cost;

    /// <summary>The cost must be linear. With <paramref name="choosesAssets"/>, floors and the number held count, and CBC solves it.</summary>
    public Reference(ReturnTable table, PortfolioModel model, bool choosesAssets)
    {
        (_table, _model, _solver) = (table, model, Solver.CreateSolver(choosesAssets ? "CBC" : "CLP"));
        _weights = [.. table.Assets.Select(name => _solver.MakeNumVar(-model.Shorts?.MaxWeight ?? 0, model.Bounds?.GetValueOrDefault(name)?.Max ?? model.MaxWeight, ""))];
        _solver.Add(_weights.Sum() == 1);
        var shorts = _solver.MakeNumVarArray(_weights.Length, 0, 1);
        Array.ForEach([.. shorts.Zip(_weights)], pair => _solver.Add(pair.First + pair.Second >= 0));
        _solver.Add(shorts.Sum() <= (model.Shorts?.Total ?? 0));
        foreach (var group in model.Groups ?? [])
        {
            var total = Weighted(asset => group.Assets.Contains(table.Assets[asset]) ? 1 : 0);
            _solver.Add(total >= group.Min);
            _solver.Add(total <= group.Max);
        }

        _cost = table.Assets.Select(TradeCost).ToArray().Sum();
        _solver.Add(_cost <= (model.MaxCost ?? 10));
        if (choosesAssets)
        {
            ChooseAssets();
        }
    }

    /// <summary>The least of a linear function of the weights, plus the cost and the CVaR or CDaR at these prices. Null if there is no portfolio.</summary>
    public double? Least(Func<int, double> slopeOf, double costPrice, double tailPrice = 0, double? mostTail = null)
    {
        var threshold = _solver.MakeNumVar(-10, 10, "");
        var excess = _solver.MakeNumVarArray(_table.Periods, 0, 10);
        var losses = _solver.MakeNumVarArray(_table.Periods, _model.Risk == RiskMeasure.Cdar ? 0 : -10, 100);
        for (var t = 0; t < _table.Periods && (tailPrice > 0 || mostTail is not null); t++)
        {
            // A drawdown carries over from the period before, and is never negative.
            var carried = _model.Risk == RiskMeasure.Cdar && t > 0 ? 1.0 : 0;
            _solver.Add(losses[t] + Weighted(asset => _table.Returns(asset)[t]) - (carried * losses[Math.Max(0, t - 1)]) >= 0);
            _solver.Add(excess[t] + threshold - losses[t] >= 0);
        }

        var tail = threshold + (excess.Sum() * (1 / (_table.Periods * (1 - _model.Confidence))));
        _solver.Add(tail <= (mostTail ?? 100));
        _solver.Minimize(Weighted(slopeOf) + (costPrice * _cost) + (tailPrice * tail));
        using var exactly = new MPSolverParameters();
        exactly.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 1e-9);
        return _solver.Solve(exactly) == Solver.ResultStatus.OPTIMAL ? _solver.Objective().Value() : null;
    }

    public void Limit(Func<int, double> coefficientOf, double least, double most)
    {
        _solver.Add(Weighted(coefficientOf) >= least);
        _solver.Add(Weighted(coefficientOf) <= most);
    }

    public void Dispose() => _solver.Dispose();

    private LinearExpr Weighted(Func<int, double> coefficientOf) => _weights.Select((weight, asset) => coefficientOf(asset) * weight).ToArray().Sum();

    private LinearExpr TradeCost(string name, int asset)
    {
        var (trade, held) = (_solver.MakeNumVar(0, 1, ""), _model.Holdings?.GetValueOrDefault(name) ?? (1.0 / _table.Assets.Count));
        _solver.Add(trade - _weights[asset] >= -held);
        _solver.Add(trade + _weights[asset] >= held);
        return (_model.Cost == CostMeasure.Fees ? _model.FeeBps![name] / 1e4 : _model.Cost == CostMeasure.Turnover ? 0.5 : 0) * trade;
    }

    private void ChooseAssets()
    {
        var isHeld = _solver.MakeBoolVarArray(_weights.Length);
        for (var asset = 0; asset < _weights.Length; asset++)
        {
            var own = _model.Bounds?.GetValueOrDefault(_table.Assets[asset]);
            isHeld[asset].SetLb(own is { Required: true } ? 1 : 0);
            _solver.Add(_weights[asset] <= _weights[asset].Ub() * isHeld[asset]);
            _solver.Add(_weights[asset] >= (own?.Min ?? _model.MinWeight) * isHeld[asset]);
        }

        _solver.Add(isHeld.Sum() >= _model.MinAssets);
        _solver.Add(isHeld.Sum() <= (_model.MaxAssets ?? _weights.Length));
    }
}
