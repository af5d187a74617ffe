using PMsMoea.Portfolios.Figures;
using PMsMoea.Web.Charts;

namespace PMsMoea.Web.Fronts.Understand;

/// <summary>How some portfolios would have fared over the fitted history. The view must have that history.</summary>
internal static class HistoryFigures
{
    public static Figure Growth(IReadOnlyList<Subject> subjects) => TimeCharts.Growth(subjects[0].Performance!.Dates, Series(subjects, past => past.Growth));

    public static Figure Drawdown(IReadOnlyList<Subject> subjects) => TimeCharts.Drawdown(subjects[0].Performance!.Dates, Series(subjects, past => past.Drawdown));

    private static IEnumerable<TimeSeries> Series(IEnumerable<Subject> subjects, Func<Performance, IReadOnlyList<double>> values) =>
        subjects.Select(subject => new TimeSeries(subject.Name, values(subject.Performance!), subject.Colour, Dashed: subject.Colour == Palette.Grey));
}
