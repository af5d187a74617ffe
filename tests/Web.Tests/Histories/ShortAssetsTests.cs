using Bunit;
using MudBlazor.Services;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Portfolios.Models;
using PMsMoea.Web.Histories;

namespace PMsMoea.Web.Tests.Histories;

public class ShortAssetsTests
{
    private const double Gap = double.NaN;

    [Fact]
    public async Task One_click_drops_the_assets_that_shorten_the_window()
    {
        await using var context = new BunitContext();
        context.Services.AddMudServices();
        context.JSInterop.Mode = JSRuntimeMode.Loose;
        var history = new History(["Old", "Young", "Youngest"], [[0.1, 0.2, 0.1, 0.2], [Gap, 0.2, 0.1, 0.2], [Gap, Gap, 0.1, 0.2]], false, null, null);
        IReadOnlyList<string> dropped = [];
        var note = context.Render<ShortAssets>(parameters => parameters
            .Add(note => note.History, history).Add(note => note.Model, new PortfolioModel()).Add(note => note.OnDrop, names => dropped = names));

        Assert.Contains("here 2 of 4", note.Markup);
        Assert.Equal(["Drop it to have 3 periods", "Drop these 2 to have 4 periods"], note.FindAll("button").Select(button => button.TextContent.Trim()));
        await note.FindAll("button")[1].ClickAsync();
        Assert.Equal(["Youngest", "Young"], dropped);

        note.Render(parameters => parameters.Add(note => note.Model, new PortfolioModel { Assets = ["Old"] }));
        Assert.Equal("", note.Markup.Trim());
    }
}
