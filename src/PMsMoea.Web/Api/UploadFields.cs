using System.Globalization;
using PMsMoea.Files.Histories;
using PMsMoea.Files.Json;
using PMsMoea.Portfolios;

namespace PMsMoea.Web.Api;

/// <summary>The optional fields of an upload: its name, and the command line's corrections to how it is read.</summary>
internal static class UploadFields
{
    private static readonly Dictionary<string, ValueKind> Values = Choice.Names<ValueKind>();
    private static readonly Dictionary<string, DateOrder> DateOrders = new() { ["dmy"] = DateOrder.DayFirst, ["mdy"] = DateOrder.MonthFirst };
    private static readonly Dictionary<string, char> DecimalMarks = new() { ["point"] = '.', ["comma"] = ',' };
    private static readonly Dictionary<string, bool> Correlations = new() { ["nearest"] = true, ["given"] = false };

    private static readonly Dictionary<string, TableLayout> Layouts = new()
    {
        ["wide"] = TableLayout.Wide,
        ["transposed"] = TableLayout.Transposed,
        ["long"] = TableLayout.Stacked,
        ["one-asset"] = TableLayout.OneAsset,
    };

    /// <summary>Each field, with its choices if it has any.</summary>
    public static IReadOnlyDictionary<string, string[]> All { get; } = new Dictionary<string, string[]>
    {
        ["name"] = [],
        ["values"] = [.. Values.Keys],
        ["dateOrder"] = [.. DateOrders.Keys],
        ["periodsPerYear"] = [],
        ["table"] = [],
        ["layout"] = [.. Layouts.Keys],
        ["field"] = [],
        ["encoding"] = [],
        ["decimalMark"] = [.. DecimalMarks.Keys],
        ["correlations"] = [.. Correlations.Keys],
        ["corrections"] = [],
    };

    public static ReadOptions Read(IFormCollection form)
    {
        if (form.Keys.Except(All.Keys).FirstOrDefault() is { } unknown)
        {
            throw new InputException($"'{unknown}' is not a field of an upload. Besides 'file' there are: {string.Join(", ", All.Keys)}.", unknown);
        }

        var saved = form["corrections"] is [{ } json, ..] ? CorrectionsJson.Read(json) : new ReadOptions();
        return saved with
        {
            Values = Choose("values", Values) ?? saved.Values,
            DateOrder = Choose("dateOrder", DateOrders) ?? saved.DateOrder,
            PeriodsPerYear = Number("periodsPerYear") ?? saved.PeriodsPerYear,
            Table = Number("table") ?? saved.Table,
            Layout = Choose("layout", Layouts) ?? saved.Layout,
            Field = (string?)form["field"] ?? saved.Field,
            Encoding = (string?)form["encoding"] ?? saved.Encoding,
            DecimalMark = Choose("decimalMark", DecimalMarks) ?? saved.DecimalMark,
            NearestCorrelations = Choose("correlations", Correlations) ?? saved.NearestCorrelations,
        };

        T? Choose<T>(string key, Dictionary<string, T> known)
            where T : struct => Choice.Of(form[key], key, known);

        int? Number(string key) => form[key].Count == 0 ? null
            : int.TryParse(form[key], CultureInfo.InvariantCulture, out var number) ? number
            : throw new InputException($"'{key}' must be a whole number.", key);
    }

    /// <summary>Adds to the reader's question how a script answers it.</summary>
    public static InputException WithRemedy(InputException question) => question.Key is { } key && All.TryGetValue(key, out var choices)
        ? new InputException($"{question.Message} Send the field '{key}'{(choices.Length > 0 ? $": {string.Join(", ", choices)}" : "")}.", key)
        : question.Key is "columns" or "rows"
        ? new InputException($"{question.Message} Send the field 'corrections', as in {{\"columns\": {{\"HEADING\": \"interestRate\"}}}}.", "corrections")
        : question;
}
