using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Fronts;

namespace PMsMoea.Portfolios.Picks;

/// <summary>A portfolio's place in its front and its objectives per period, with a squared risk as a deviation.</summary>
internal sealed record Option(int Index, double Return, double Risk, double Cost)
{
    public static Option[] Among(Front front, IEnumerable<int>? among) =>
    [
        .. from index in among ?? Enumerable.Range(0, front.Portfolios.Count)
           let portfolio = front.Portfolios[index]
           select new Option(index, portfolio.Return, Annual.Risk(portfolio.Risk, front.Model.Risk, null), portfolio.Cost),
    ];
}
