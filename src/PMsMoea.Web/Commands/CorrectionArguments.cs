using System.CommandLine;
using System.Text;
using PMsMoea.Files.Histories;
using PMsMoea.Files.Json;
using PMsMoea.Portfolios;

namespace PMsMoea.Web.Commands;

/// <summary>A saved file of corrections, and roles for single columns, for a history or for holdings.</summary>
internal sealed class CorrectionArguments
{
    private readonly Option<string> _file;
    private readonly Option<string[]> _columns;
    private readonly string _roles;

    /// <summary>Adds the options to <paramref name="command"/>, with <paramref name="prefix"/> before their names.</summary>
    public CorrectionArguments(Command command, string prefix, string subject, string roles)
    {
        _roles = roles;
        _file = new($"{prefix}corrections") { Description = $"Corrections to the reading of {subject}, as a page saves them.", HelpName = "FILE" };
        _columns = new($"{prefix}column") { Description = $"What a column of {subject} is: {roles}. Repeatable.", HelpName = "HEADING=ROLE" };
        command.Options.Add(_file);
        command.Options.Add(_columns);
    }

    /// <summary>The option that answers the reader's question, if one of these does.</summary>
    public string? Answer(string? key, string? column) => key switch
    {
        "columns" => $"{_columns.Name} \"{column ?? "HEADING"}=ROLE\", where the roles are {_roles}",
        "rows" => $"{_file.Name} with a file saved from the page, or edit the rows",
        _ => null,
    };

    public ReadOptions Read(ParseResult parsed)
    {
        var saved = parsed.GetValue(_file) is { } path ? CorrectionsJson.Read(Encoding.UTF8.GetString(HistoryArguments.Load(path).Bytes)) : new ReadOptions();
        foreach (var given in parsed.GetValue(_columns) ?? [])
        {
            saved = given.LastIndexOf('=') is > 0 and var at && CorrectionsJson.Roles.TryGetValue(given[(at + 1)..].Trim(), out var role)
                ? saved.With(given[..at], role)
                : throw new InputException($"{_columns.Name} is '{given}'. Give a heading, an equals sign and one of {_roles}.");
        }

        return saved;
    }
}
