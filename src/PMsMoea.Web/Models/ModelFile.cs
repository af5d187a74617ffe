using System.Text;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.JSInterop;
using PMsMoea.Files.Json;
using PMsMoea.Portfolios;
using PMsMoea.Portfolios.Models;
using PMsMoea.Web.Shell;

namespace PMsMoea.Web.Models;

/// <summary>The file that <c>pmsmoea optimize --model</c> takes, to and from the browser.</summary>
internal static class ModelFile
{
    public static async Task<PortfolioModel> ReadAsync(IBrowserFile file)
    {
        // One byte past the limit is enough for the reader to refuse the file in its own words.
        var bytes = new byte[Math.Min(file.Size, ModelJson.MaxBytes + 1)];
        try
        {
            await using var stream = file.OpenReadStream(file.Size);
            await stream.ReadExactlyAsync(bytes);
        }
        catch (Exception error) when (error is IOException or JSException or TimeoutException)
        {
            throw new InputException("The browser could not send the file. Choose it again.");
        }

        return ModelJson.Read(bytes);
    }

    /// <summary>The browser replaces whatever a file's name may not hold.</summary>
    public static Task DownloadAsync(IJSRuntime js, string name, PortfolioModel model) =>
        js.DownloadAsync(string.IsNullOrWhiteSpace(name) ? "model.json" : $"{name.Trim()}.model.json", Encoding.UTF8.GetBytes(ModelJson.Write(model)));
}
