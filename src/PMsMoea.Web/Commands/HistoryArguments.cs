using System.CommandLine;
using PMsMoea.Files;
using PMsMoea.Files.Histories;
using PMsMoea.Portfolios;

namespace PMsMoea.Web.Commands;

/// <summary>The files of a history and the corrections to their reading, for every command that reads one.</summary>
internal sealed class HistoryArguments
{
    private readonly Argument<string[]> _files = new("FILE")
    {
        Description = "Prices or returns: CSV, text, xlsx, xls, gzip or zip. Several files are joined on their dates.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _values = new("--values") { Description = "What the numbers are, if the file leaves that open." };
    private readonly Option<string> _dateOrder = new("--date-order") { Description = "Whether 01/02/2024 is day first or month first." };

    /// <summary>Adds the arguments to <paramref name="command"/>.</summary>
    public HistoryArguments(Command command)
    {
        command.Arguments.Add(_files);
        command.Options.Add(_values.AcceptOnlyFromAmong("prices", "returns", "percent", "log"));
        command.Options.Add(_dateOrder.AcceptOnlyFromAmong("dmy", "mdy"));
    }

    /// <summary>Reads a file named on the command line; one that is missing or too large is bad input.</summary>
    public static SourceFile Load(string path)
    {
        try
        {
            using var stream = File.OpenRead(path);
            if (stream.CanSeek && stream.Length > SourceFile.MostBytes)
            {
                throw new InputException($"{path} is larger than the limit of 100 MB. Use fewer assets or periods.");
            }

            return new SourceFile(Path.GetFileName(path), File.ReadAllBytes(path));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"Cannot read '{path}': {(Directory.Exists(path) ? "it is a folder" : File.Exists(path) ? failure.Message : "there is no such file")}. Check the path.");
        }
    }

    /// <summary>The caller shows the reading's warnings.</summary>
    public HistoryReading Read(ParseResult parsed)
    {
        var options = new ReadOptions
        {
            Values = parsed.GetValue(_values) is { } values ? Enum.Parse<ValueKind>(values, ignoreCase: true) : null,
            DateOrder = parsed.GetValue(_dateOrder) switch { "dmy" => DateOrder.DayFirst, "mdy" => DateOrder.MonthFirst, _ => null },
        };
        return HistoryReader.Read([.. parsed.GetRequiredValue(_files).Select(Load)], options);
    }
}
