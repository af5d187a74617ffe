using System.Text.Json;
using PMsMoea.Portfolios.Figures;
using PMsMoea.Portfolios.Json;
using PMsMoea.Portfolios.Limits;

namespace PMsMoea.Portfolios.Models;

/// <summary>
/// All that is known about a few keys of the model. A part's file also declares their properties on
/// <see cref="PortfolioModel"/>, and <see cref="ModelParts.All"/> lists it. A part holds no state.
/// </summary>
internal abstract class ModelPart
{
    protected const string AsFraction = "between 0 and 1 (100%); in a model file 5% is 0.05";
    protected const string ForOnePeriod = "as a fraction for one period; 0.5% is 0.005";

    /// <summary>
    /// Sets the part's properties, which <paramref name="model"/> has at their defaults. Ask for every key each time:
    /// a key that no part asks for is refused as unknown.
    /// </summary>
    public abstract PortfolioModel Read(JsonMembers keys, PortfolioModel model);

    public abstract void Write(Utf8JsonWriter writer, PortfolioModel model);

    /// <summary>Refuses figures that make no sense with any history.</summary>
    public virtual void CheckRanges(PortfolioModel model)
    {
    }

    public virtual void CheckNames(PortfolioModel model, KnownNames known)
    {
    }

    /// <summary>Warns of settings that the rest of the model leaves without effect.</summary>
    public virtual void WarnOfUnused(PortfolioModel model, List<string> warnings)
    {
    }

    /// <summary>Adds the part's limits, by the universe's indices. That is all that any solver or check learns of them.</summary>
    public virtual void Compile(PortfolioModel model, MandateDraft mandate)
    {
    }

    /// <summary>The same settings in the same order for every model, so that models can be compared line by line.</summary>
    public abstract ModelSetting[] Words(PortfolioModel model, int? periodsPerYear);

    /// <summary>Copies to <paramref name="shown"/> what a link to one portfolio may reveal. By default that is nothing.</summary>
    public virtual PortfolioModel Share(PortfolioModel model, PortfolioModel shown) => shown;

    /// <summary>The same for a link to a whole front, which also shows the current holdings and the trades. By default it adds nothing.</summary>
    public virtual PortfolioModel ShareWithFront(PortfolioModel model, PortfolioModel shown) => Share(model, shown);

    /// <summary>A return as people read it, such as "6% a year".</summary>
    protected static string Rate(double perPeriod, int? periodsPerYear) =>
        $"{Wording.Percent(Annual.Return(perPeriod, periodsPerYear))} {Annual.Unit(periodsPerYear)}";

    protected static void Within(double value, double least, double most, string key, string subject, string range)
    {
        if (!(value >= least && value <= most))
        {
            throw new InputException($"{subject} ({key}) is {Wording.Number(value)}. It must be {range}.", key);
        }
    }

    protected static void EachWithin(
        IReadOnlyDictionary<string, double>? figures, double least, double most, string key, string subject, string range)
    {
        if (figures is null)
        {
            return;
        }

        foreach (var (name, value) in figures)
        {
            Within(value, least, most, key, $"{subject} '{name}'", range);
        }
    }
}
