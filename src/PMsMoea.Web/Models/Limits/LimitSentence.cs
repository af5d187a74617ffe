using Microsoft.AspNetCore.Components;
using PMsMoea.Portfolios.Models;
using PMsMoea.Web.Models.Fields;

namespace PMsMoea.Web.Models.Limits;

/// <summary>A limit as words with fields among them. The list gives it its frame, its button to remove it, and its refusal.</summary>
public abstract class LimitSentence : DraftComponent
{
    [CascadingParameter]
    private protected LimitRow Row { get; set; } = null!;

    private protected static string InPercent(double fraction) => $"{TypedNumber.Write(fraction, Percent, decimals: 4)}%";

    private protected static string InPoints(double fraction) => $"{TypedNumber.Write(fraction, Percent, decimals: 4)} point{(fraction == 0.01 ? "" : "s")}";

    private protected static string Range(double? least, double? most, Func<double, string> show) => (least, most) switch
    {
        (double low, double high) => low == high ? show(low) : $"{show(low)} to {show(high)}",
        (double low, null) => $"at least {show(low)}",
        (null, double high) => $"at most {show(high)}",
        _ => "not limited",
    };

    /// <summary>The list with an item in place of another or, with none, without it. An empty list is null, as in a model.</summary>
    private protected static List<T>? Replaced<T>(IReadOnlyList<T> list, int index, params T[] item) =>
        list.Count + item.Length > 1 ? [.. list.Take(index), .. item, .. list.Skip(index + 1)] : null;

    /// <summary>Changes the model. A sentence stays in sight while its figure is being cleared.</summary>
    private protected void Say(PortfolioModel model)
    {
        if (Row.Kind.Start is null)
        {
            Draft.OpenLimits.Add(Row.Kind);
        }

        Set(model);
    }
}
