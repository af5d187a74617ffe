using Microsoft.AspNetCore.Components.Forms;
using Microsoft.JSInterop;
using PMsMoea.Files;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Histories;

namespace PMsMoea.Web.Histories;

internal static class BrowserFiles
{
    private const int BytesBetweenReports = 1 << 20;

    /// <summary>Fetches the chosen files from the browser. Too many or too large are refused before a byte is sent.</summary>
    public static async Task<IReadOnlyList<SourceFile>> ReceiveAsync(this InputFileChangeEventArgs choice, Action<double>? progress = null)
    {
        if (choice.FileCount > History.MostAssets)
        {
            throw new InputException($"{choice.FileCount:N0} files are more than the limit of {History.MostAssets:N0} assets.");
        }

        var chosen = choice.GetMultipleFiles(History.MostAssets);
        var total = chosen.Sum(file => (double)file.Size);
        if (total > SourceFile.MostBytes || chosen.Any(file => file.Size < 0))
        {
            throw new InputException($"The upload has {total / (1 << 20):N0} MB, and the limit is 100 MB. Zip it, or use fewer assets or periods.");
        }

        var files = new List<SourceFile>();
        var received = 0L;
        foreach (var file in chosen)
        {
            var bytes = new byte[file.Size];
            try
            {
                await using var stream = file.OpenReadStream(SourceFile.MostBytes);
                for (var start = 0; start < bytes.Length; start += BytesBetweenReports)
                {
                    var part = bytes.AsMemory(start, Math.Min(BytesBetweenReports, bytes.Length - start));
                    await stream.ReadExactlyAsync(part);
                    progress?.Invoke((received += part.Length) / total);
                }
            }
            catch (Exception failure) when (failure is IOException or JSException or TimeoutException or InvalidOperationException)
            {
                throw new InputException($"{file.Name} did not arrive. If it is a folder, choose the files in it; if it is open in another program, close it and try again.");
            }

            files.Add(new SourceFile(file.Name, bytes));
        }

        return files;
    }
}
