using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Portfolios.Backtests;

/// <summary>One of the four figures of a <see cref="Promise"/>, scaled by <see cref="Annual"/>, under the name that pages and files give it.</summary>
public sealed class PromiseFigure
{
    private readonly Func<Promise, double?> _value;

    private PromiseFigure(string name, string unit, string definition, Func<Promise, double?> value) =>
        (Name, Unit, Definition, _value) = (name, unit, definition, value);

    public string Name { get; }

    public string Unit { get; }

    public string Definition { get; }

    /// <summary>Return promised and made, then risk promised and taken.</summary>
    public static IReadOnlyList<PromiseFigure> All(PortfolioModel model, int? periodsPerYear)
    {
        var (measure, gain) = (model.Risk, ModelWords.ReturnOf(model));
        var (risk, unit, riskUnit) = (ModelWords.RiskOf(model), Annual.Unit(periodsPerYear), Annual.RiskUnit(measure, periodsPerYear));
        double Return(Outcome outcome) => Annual.Return(outcome.Return, periodsPerYear);
        double? Risk(Outcome outcome) => outcome.Risk is { } value ? Annual.Risk(value, measure, periodsPerYear) : null;
        return
        [
            new($"{gain} promised", unit, "What the picks showed on their fronts, on average.", promise => Return(promise.Promised)),
            new($"{gain} made", unit, $"Their mean {ModelWords.InSentence(gain)} while they were held, before fees.", promise => Return(promise.Made)),
            new($"{risk} promised", riskUnit, "What the picks showed on their fronts, on average.", promise => Risk(promise.Promised)),
            new($"{risk} taken", riskUnit, "The same measure while they were held.", promise => Risk(promise.Made)),
        ];
    }

    public double? Of(Promise? promise) => promise is null ? null : _value(promise);
}
