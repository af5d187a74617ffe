using System.Text.RegularExpressions;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;

namespace PMsMoea.Web.Models;

/// <summary>What a run of a model would be refused for, or warned of, and the data that it would use.</summary>
internal sealed partial record ModelCheck
{
    public InputException? Fault { get; init; }

    /// <summary>The fault without the model file's keys, such as "(minWeight)", which mean nothing beside a labelled field.</summary>
    public string? Message => Fault is null ? null : FileKey().Replace(Fault.Message, "");

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>True while the solver is still deciding whether the limits can be met.</summary>
    public bool IsDeciding { get; init; }

    /// <summary>Null until checked, and when the assets or the window are at fault.</summary>
    public int? Periods { get; init; }

    public (DateOnly First, DateOnly Last)? Dates { get; init; }

    public static async Task<ModelCheck> OfAsync(History history, PortfolioModel model, CancellationToken cancellation)
    {
        var check = new ModelCheck();
        try
        {
            var table = history.Select(model);
            check = check with { Periods = table.Periods, Dates = table.Dates is { } dates ? (dates[0], dates[^1]) : null };
            return check with { Warnings = await Optimizer.CheckAsync(history, model, cancellation) };
        }
        catch (InputException fault)
        {
            return check with { Fault = fault };
        }
    }

    [GeneratedRegex(@" \(((min|max)[A-Z]\w+|sellOthers|ticketFee|attributes|exposures|benchmark|concentration|cash|short)\)")]
    private static partial Regex FileKey();
}
