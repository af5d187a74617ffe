using PMsMoea.Files.Histories;
using PMsMoea.Files.Tables;

namespace PMsMoea.Files.Holdings;

/// <summary>One column of a section, over the rows that have numbers and are not labelled as totals.</summary>
internal sealed class StatementColumn(int index, string key, string heading, string[] cells, char mark, ColumnRole? said)
{
    public int Index => index;

    public string Key => key;

    public string Heading => heading;

    public string[] Cells { get; } = cells;

    /// <summary>The role that the user gave it.</summary>
    public ColumnRole? Said => said;

    public ColumnRole Role { get; set; }

    public Rounded[] Numbers { get; } = Rounded.Column(cells, mark);

    public IEnumerable<string> Filled => Cells.Where(cell => !Cell.IsMissing(cell));

    public bool IsNumeric => Numbers.Count(number => number.IsKnown) is > 0 and var numbers && 2 * numbers >= Filled.Count();

    /// <summary>False for a column of nothing but zeros, which a broker fills in for other kinds of asset.</summary>
    public bool IsAlive => Array.Exists(Numbers, number => number.IsKnown && number.Value != 0);

    public bool IsWhole => Array.TrueForAll(Numbers, number => !number.IsKnown || double.IsInteger(number.Value));

    public bool HasPercentSigns => Filled.Any(cell => cell.Contains('%'));

    public bool HoldsDates => Filled.Count(cell => DateText.StyleOf(cell) == DateStyle.Text) is > 0 and var dates && 2 * dates >= Filled.Count();

    public double Sum => Numbers.Where(number => number.IsKnown).Sum(number => number.Value);

    /// <summary>The currencies that its cells name or carry.</summary>
    public List<string> Currencies => [.. Filled.Select(cell => NumberText.IsCurrency(cell) ? cell : Cell.IsNumber(cell) ? Histories.Reading.Currencies.Beside(cell) : null).OfType<string>().Distinct()];

    public override string ToString() => heading.Length > 0 ? Cell.Quote(heading) : key;
}
