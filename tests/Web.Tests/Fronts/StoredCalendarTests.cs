using System.Text.Json.Nodes;
using PMsMoea.Files.Json;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Histories;
using PMsMoea.Web.Fronts;
using PMsMoea.Workspace.Fronts;
using PMsMoea.Workspace.Runs;

namespace PMsMoea.Web.Tests.Fronts;

public sealed class StoredCalendarTests
{
    [Fact]
    public void A_front_that_was_stored_without_a_calendar_keeps_its_long_period()
    {
        DateOnly[] dates = [.. Enumerable.Range(0, 5).Select(new DateOnly(2021, 1, 15).AddMonths)];
        var history = new History(["A"], [[100, 200, double.NaN, 300, 150]], holdsPrices: true, dates, 12);
        var file = JsonNode.Parse(FrontJson.Write(SmallFront.Front with { Model = new() }))!.AsObject();
        var run = new RunSummary { Id = default, Kind = RunKind.Front, Name = "Old", Status = RunStatus.Done, Author = new(default, "You"), CreatedAt = default };
        double[] Shown(Front front) => FrontView.ForMember(new StoredFront(run, front, history)).Returns!.Returns(0).ToArray();

        Assert.Equal([1, -0.5], Shown(FrontJson.Read(file.ToJsonString())));
        file.Remove("calendar");
        Assert.Equal([1, 0.5, -0.5], Shown(FrontJson.Read(file.ToJsonString())));
        Assert.Equal([1, 0.5, -0.5], Shown(FrontJson.Read(FrontJson.Write(FrontJson.Read(file.ToJsonString())))));
    }
}
