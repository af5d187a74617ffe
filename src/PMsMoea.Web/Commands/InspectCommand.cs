using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using PMsMoea.Files.Histories;

namespace PMsMoea.Web.Commands;

internal static class InspectCommand
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    public static void AddTo(RootCommand root)
    {
        var command = new Command("inspect", "Show how a history is read.");
        var history = new HistoryArguments(command);
        command.SetAction(parsed =>
        {
            var inspection = Inspection.Of(history.Read(parsed));
            ResultOutput.Warn(parsed, inspection.Warnings);
            parsed.InvocationConfiguration.Output.WriteLine(JsonSerializer.Serialize(inspection, Json));
        });
        root.Subcommands.Add(command);
    }
}
