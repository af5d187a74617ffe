using PMsMoea.Files.Histories;
using PMsMoea.Files.Holdings;
using PMsMoea.Portfolios;

namespace PMsMoea.Files.Tests.Histories;

public class PropertyTests
{
    private static readonly byte[] Troublemakers = "\",;\t\n\r -.%()/:0e\0"u8.ToArray();

    private static readonly int Cases = int.TryParse(Environment.GetEnvironmentVariable("PMSMOEA_IMPORT_CASES"), out var cases) ? cases : 500;

    [Fact]
    public void A_table_written_in_any_combination_of_forms_reads_back_equal()
    {
        var faults = Enumerable.Range(0, Cases).Select(seed => (seed, Fault: Difference(new RandomForm(seed)))).Where(result => result.Fault is not null).Take(20).ToList();

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [Fact]
    public void A_mutated_or_truncated_file_gets_a_reading_or_a_refusal()
    {
        SourceFile[] others =
        [
            Upload.Workbook(("Data", [["Date", "A"], [new DateTime(2021, 1, 31), 10], [new DateTime(2021, 2, 28), 11]])),
            Upload.Text("Statement¶Symbol,Description,Quantity,Price,Value,Sector¶OAK,Oak Inc,10,$5.00,$50.00,Wood¶Cash,,,,$50.00,¶Total,,,,$100.00,"),
            Upload.Text("Price,Close,Close,Open,Open¶Ticker,A,B,A,B¶Date,,,,¶2021-01-04,10,20,9,19¶2021-01-05,11,21,9,19¶2021-01-06,12,22,9,19"),
            Upload.Text("Week  A B   C¶1  0.1  -0.2¶2  0.2  0.1¶3  -0.1  0.1"),
            Upload.Text("Asset,1,2,3¶Oak,10.5,11,12¶Elm,20,21.5,22"),
            Upload.Text("Year,Month,A,Date,B¶2020,12,1%,1/2/21,2%¶2021,1,-1%,1/3/21,3%¶2021,2,2%,1/4/21,-1%"),
        ];
        var crashes = new List<string>();
        for (var seed = 0; seed < 3 * Cases; seed++)
        {
            var random = new Random(seed);
            var file = Mutate(seed % 3 == 0 ? new RandomForm(seed).Write() : others[random.Next(others.Length)], random);
            var options = new ReadOptions { Layout = random.Next(3) == 0 ? (TableLayout)random.Next(4) : null };
            foreach (var read in new Action[] { () => Inspection.Of(HistoryReader.Read([file], options)), () => HoldingsReader.Read(file, ["OAK"]) })
            {
                if (Record.Exception(read) is { } crash and not InputException)
                {
                    crashes.Add($"Seed {seed}: {crash}");
                }
            }
        }

        Assert.True(crashes.Count == 0, string.Join('\n', crashes.DistinctBy(crash => crash[crash.IndexOf(':')..])));
    }

    private static string? Difference(RandomForm form)
    {
        var attempt = HistoryReader.Attempt([form.Write()]);
        if (attempt.Reading?.History is not { } history)
        {
            return attempt.Refusal!.Message;
        }

        if (!history.Assets.SequenceEqual(form.Names) || history.HoldsPrices != form.ArePrices || history.Dates?.SequenceEqual(form.Dates) != true || history.PeriodsPerYear != 12)
        {
            return $"{string.Join('|', history.Assets.Take(6))} as {attempt.Reading.Values} from {history.Label(0)}, {history.Rows} rows of {form.Dates.Length}, from: {string.Join(" / ", attempt.Files[0].Rows.Take(7).Select(row => string.Join('|', row.Cells.Take(5))))}";
        }

        return form.Names.Where((_, asset) => !history.Column(asset).SequenceEqual(Array.ConvertAll(form.Values[asset], value => (double?)value ?? double.NaN))).FirstOrDefault();
    }

    private static SourceFile Mutate(SourceFile file, Random random)
    {
        var bytes = file.Bytes.ToList();
        for (var edits = random.Next(1, 6); edits > 0 && bytes.Count > 0; edits--)
        {
            // The start of a file, where the guesses are made, gets most of the damage.
            var at = random.Next(random.Next(2) == 0 ? bytes.Count : Math.Min(bytes.Count, 150));
            var length = random.Next(Math.Min(bytes.Count - at, 30) + 1);
            switch (random.Next(6))
            {
                case 0:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                case 1:
                    bytes.RemoveRange(at, length);
                    break;
                case 2:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                case 3:
                    bytes[at] = (byte)random.Next(256);
                    break;
                default:
                    bytes.Insert(at, Troublemakers[random.Next(Troublemakers.Length)]);
                    break;
            }
        }

        return file with { Bytes = [.. bytes] };
    }
}
