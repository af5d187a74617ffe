using Microsoft.JSInterop;

namespace PMsMoea.Web.Shell;

/// <summary>What app.js does for a page.</summary>
internal static class BrowserActions
{
    public static async Task DownloadAsync(this IJSRuntime js, string fileName, byte[] content)
    {
        using var stream = new DotNetStreamReference(new MemoryStream(content));
        await js.InvokeVoidAsync("pmsmoea.download", fileName, stream);
    }

    /// <summary>Scrolls to the first field that is marked as wrong, and puts the focus in it.</summary>
    public static async Task RevealFaultAsync(this IJSRuntime js) => await js.InvokeVoidAsync("pmsmoea.revealFault");

    /// <summary>False if the browser refuses, as it does on plain HTTP from another machine.</summary>
    public static ValueTask<bool> CopyAsync(this IJSRuntime js, string text) => js.InvokeAsync<bool>("pmsmoea.copy", text);
}
