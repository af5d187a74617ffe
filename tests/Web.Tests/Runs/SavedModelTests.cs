using Bunit;
using Microsoft.AspNetCore.Components;
using MudBlazor;
using PMsMoea.Web.Models;
using PMsMoea.Web.Runs;
using PMsMoea.Web.Tests.Models;
using PMsMoea.Workspace;
using PMsMoea.Workspace.Models;

namespace PMsMoea.Web.Tests.Runs;

public class SavedModelTests : PageBench
{
    [Fact]
    public async Task A_model_is_opened_changed_and_saved_over_itself_after_asking()
    {
        var models = App.Get<ModelStore>();
        var saved = await models.AddAsync(Me, "Core", Quick with { MaxAssets = 7 }, 12, Cancellation);
        var dialogs = Context.Render<MudDialogProvider>();
        var snackbars = Context.Render<MudSnackbarProvider>();
        var form = Context.Render<NewRunForm>(parameters => parameters.Add(p => p.Start, new RunStart()));
        await form.WaitForElementAsync("aside", Patience);

        await form.PressAsync("Open a model");
        await AnswerAsync(dialogs, "Core");
        await form.WaitForAssertionAsync(() => Assert.Equal("7", form.TextOf("At most")), Patience);
        await form.TypeAsync("At most", "9");
        await form.PressAsync("Save model");
        await AnswerAsync(dialogs, "Save");
        await AnswerAsync(dialogs, "Replace");

        await snackbars.WaitForAssertionAsync(() => Assert.Contains("Saved the model", snackbars.Markup), Patience);
        Assert.Equal(Quick with { MaxAssets = 9 }, (await models.GetAsync(Me, saved.Id, Cancellation)).Model);
        Assert.Equal(1, (await models.ListAsync(Me, new ListQuery(), Cancellation)).Total);
    }

    [Fact]
    public async Task Opening_a_model_can_be_undone_even_over_a_mistyped_field()
    {
        await App.Get<ModelStore>().AddAsync(Me, "Core", Quick with { MaxAssets = 7 }, 12, Cancellation);
        var dialogs = Context.Render<MudDialogProvider>();
        var snackbars = Context.Render<MudSnackbarProvider>();
        var form = Context.Render<NewRunForm>(parameters => parameters.Add(p => p.Start, new RunStart()));
        await form.WaitForElementAsync("aside", Patience);
        await form.AddLimitAsync("Number of holdings", ("At most", "12"));
        await form.AddLimitAsync("Size of a holding", ("Largest weight", "x"));
        await form.PressAsync("Open a model");
        await AnswerAsync(dialogs, "Core");
        await form.WaitForAssertionAsync(() => Assert.Equal("7", form.TextOf("At most")), Patience);

        await AnswerAsync(snackbars, "Undo");

        await form.WaitForAssertionAsync(() => Assert.Equal("12", form.TextOf("At most")), Patience);
        Assert.Empty(form.FindAll(".note-error"));
    }

    [Fact]
    public async Task The_list_tells_a_model_in_yearly_figures_and_leads_to_a_run()
    {
        var saved = await App.Get<ModelStore>().AddAsync(Me, "Core", Quick with { Target = 0.0025 }, 12, Cancellation);
        var page = Context.Render<ModelsPage>();
        await page.WaitForElementAsync($"a[href='runs/new?model={saved.Id}']", Patience);

        await page.PressAsync("Details of Core");

        await page.WaitForAssertionAsync(() => Assert.Contains("3% a year", page.Find("dl").TextContent), Patience);
    }

    private static async Task AnswerAsync<T>(IRenderedComponent<T> prompt, string button)
        where T : IComponent
    {
        await prompt.WaitForStateAsync(() => prompt.FindAll("button").Any(candidate => candidate.TextContent.Trim() == button), Patience);
        await prompt.PressAsync(button);
    }
}
