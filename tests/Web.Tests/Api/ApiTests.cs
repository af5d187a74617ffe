using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using System.Threading.Channels;
using Microsoft.AspNetCore.SignalR;
using Microsoft.AspNetCore.SignalR.Client;
using PMsMoea.Workspace;
using PMsMoea.Workspace.Tests.Support;

namespace PMsMoea.Web.Tests.Api;

public sealed class ApiTests : IAsyncLifetime
{
    private TestApp _app = null!;
    private HttpClient _client = null!;

    public async ValueTask InitializeAsync()
    {
        _app = await TestApp.StartAsync(settings: new Dictionary<string, string?> { ["ConcurrentRuns"] = "1" });
        _client = _app.NewClient();
    }

    public async ValueTask DisposeAsync()
    {
        _client.Dispose();
        await _app.DisposeAsync();
    }

    [Fact]
    public async Task Uploaded_files_are_joined_read_as_told_and_listed_in_pages()
    {
        using var form = Requests.HistoryForm("Date,A\n01/02/2020,2\n01/03/2020,4\n01/04/2020,3\n");
        form.Add(new StringContent("Date,B\n01/02/2020,-1\n01/03/2020,1\n01/04/2020,3\n"), "file", "second.csv");
        form.Add(new StringContent("percent"), "values");
        form.Add(new StringContent("dmy"), "dateOrder");
        form.Add(new StringContent("Joined"), "name");

        var uploaded = await _client.PostAsync("api/v1/histories", form).JsonAsync(HttpStatusCode.Created);
        await TestTeam.AddHistoryAsync(_app, Actor.Personal);
        await TestTeam.AddHistoryAsync(_app, Actor.Personal);
        var last = await _client.GetAsync("api/v1/histories?page=2&pageSize=2").JsonAsync();

        Assert.Equal(("percent", "12"), (uploaded.Text("values"), uploaded.Text("periodsPerYear")));
        Assert.Equal([("A", 0.03), ("B", 0.01)], uploaded.GetProperty("assets").EnumerateArray().Select(asset => (asset.Text("name"), Math.Round(asset.GetProperty("mean").GetDouble(), 12))));
        var oldest = Assert.Single(last.GetProperty("items").EnumerateArray());
        Assert.Equal(("3", uploaded.Text("id"), "Joined"), (last.Text("total"), oldest.Text("id"), oldest.Text("name")));
    }

    [Fact]
    public async Task A_question_about_a_column_is_answered_with_saved_corrections()
    {
        const string table = "Date,Oak,Bill yield\n2021-01-31,100,2.1\n2021-02-28,104,2.2\n2021-03-31,101,2.3\n";
        using MultipartFormDataContent plain = Requests.HistoryForm(table), corrected = Requests.HistoryForm(table);
        corrected.Add(new StringContent("""{"columns": {"Bill yield": "ignored"}}"""), "corrections");

        var refusal = await _client.PostAsync("api/v1/histories", plain).JsonAsync(HttpStatusCode.BadRequest);
        var uploaded = await _client.PostAsync("api/v1/histories", corrected).JsonAsync(HttpStatusCode.Created);

        Assert.Contains("Send the field 'corrections'", refusal.Text("detail"), StringComparison.Ordinal);
        Assert.Equal("Oak", Assert.Single(uploaded.GetProperty("assets").EnumerateArray()).Text("name"));
    }

    [Fact]
    public async Task Impossible_assumptions_are_refused_with_the_field_that_mends_them()
    {
        const string table = "Asset,Return,Volatility,A,B,C\nA,5%,10%,1\nB,5%,10%,0.9,1\nC,5%,10%,0.9,-0.9,1\n";
        using MultipartFormDataContent given = Requests.HistoryForm(table), mended = Requests.HistoryForm(table);
        mended.Add(new StringContent("nearest"), "correlations");

        var refusal = await _client.PostAsync("api/v1/histories", given).JsonAsync(HttpStatusCode.BadRequest);
        var uploaded = await _client.PostAsync("api/v1/histories", mended).JsonAsync(HttpStatusCode.Created);

        Assert.Contains("Send the field 'correlations': nearest", refusal.Text("detail"), StringComparison.Ordinal);
        Assert.Equal("assumptions", uploaded.Text("values"));
        Assert.Equal([0.5, -0.5, 1], uploaded.GetProperty("assets")[2].GetProperty("correlations").EnumerateArray().Select(value => value.GetDouble()));
    }

    [Fact]
    public async Task Bad_requests_get_problem_details_that_name_the_cause()
    {
        var id = await TestTeam.AddHistoryAsync(_app, Actor.Personal);
        (string Body, HttpStatusCode Status, string Cause)[] runs =
        [
            ("{", HttpStatusCode.BadRequest, "not valid JSON"),
            ("[]", HttpStatusCode.BadRequest, "Send JSON like"),
            ("""{"historyId": 7}""", HttpStatusCode.BadRequest, "'historyId' must be"),
            ($$"""{"historyId": "{{id}}", "nmae": "x"}""", HttpStatusCode.BadRequest, "'nmae' is not a key"),
            ($$"""{"historyId": "{{id}}", "name": "\ud800"}""", HttpStatusCode.BadRequest, "Unicode"),
            ($$"""{"historyId": "{{id}}", "model": {"maxAsets": 3} }""", HttpStatusCode.BadRequest, "maxAssets"),
            ($$"""{"historyId": "{{id}}", "model": {"maxAssets": 3, "maxWeight": 0.3} }""", HttpStatusCode.BadRequest, "90%"),
            ($$"""{"historyId": "{{Guid.NewGuid()}}"}""", HttpStatusCode.NotFound, "no such history"),
            ($$"""{"name": "{{new string('x', 2 << 20)}}"}""", HttpStatusCode.RequestEntityTooLarge, "1 MB"),
        ];
        _client.DefaultRequestHeaders.ExpectContinue = true;
        foreach (var (body, status, cause) in runs)
        {
            Assert.Contains(cause, (await _client.PostAsync("api/v1/runs", new StringContent(body, null, "application/json")).JsonAsync(status)).Text("detail"));
        }

        foreach (var (query, key) in new[] { ("page=0", "page"), ("pageSize=501", "pageSize"), ("status=3", "status") })
        {
            Assert.Equal(key, (await _client.GetAsync($"api/v1/runs?{query}").JsonAsync(HttpStatusCode.BadRequest)).Text("key"));
        }

        using var truncated = new StringContent("--x\r\nContent-Disposition: form-data; name=file; filename=a.csv\r\n\r\nDate,A");
        truncated.Headers.ContentType = new("multipart/form-data") { Parameters = { new("boundary", "x") } };
        using var huge = new MultipartFormDataContent { { new ByteArrayContent(new byte[103 << 20]), "file", "huge.csv" } };
        Assert.Contains("field called 'file'", (await _client.PostAsJsonAsync("api/v1/histories", 1).JsonAsync(HttpStatusCode.BadRequest)).Text("detail"));
        Assert.Contains("cannot be read", (await _client.PostAsync("api/v1/histories", truncated).JsonAsync(HttpStatusCode.BadRequest)).Text("detail"));
        Assert.Contains("100 MB", (await _client.PostAsync("api/v1/histories", huge).JsonAsync(HttpStatusCode.RequestEntityTooLarge)).Text("detail"));
        Assert.Contains("months.csv", (await _client.PostAsync("api/v1/histories", Requests.HistoryForm("no table here")).JsonAsync(HttpStatusCode.BadRequest)).Text("detail"));
        var ambiguous = Requests.HistoryForm("Date,A\n01/02/2020,100\n03/04/2020,101\n05/06/2020,99\n");
        Assert.EndsWith("Send the field 'dateOrder': dmy, mdy.", (await _client.PostAsync("api/v1/histories", ambiguous).JsonAsync(HttpStatusCode.BadRequest)).Text("detail"));
        Assert.Contains("Content-Type", (await _client.PostAsync("api/v1/runs", new StringContent("{}")).JsonAsync(HttpStatusCode.UnsupportedMediaType)).Text("detail"));
        await _client.GetAsync("api/v1/nothing").JsonAsync(HttpStatusCode.NotFound);
        Assert.Equal("0", (await _client.GetAsync("api/v1/runs").JsonAsync()).Text("total"));
        Assert.Empty(_app.Log.Errors);
    }

    [Fact]
    public async Task The_hub_pushes_the_runs_subscribed_to_and_cancelling_keeps_the_front_so_far()
    {
        var endless = new { HistoryId = await TestTeam.AddHistoryAsync(_app, Actor.Personal), Model = new { Search = new { Evaluations = 50_000_000, Refine = false } } };
        var running = (await _client.PostAsJsonAsync("api/v1/runs", endless).JsonAsync(HttpStatusCode.Accepted)).Text("id");
        var heard = Channel.CreateUnbounded<JsonElement>();
        await using var hub = _app.RunsHub();
        hub.On<JsonElement>("Progress", progress => heard.Writer.TryWrite(progress));
        await hub.StartAsync();

        await Assert.ThrowsAsync<HubException>(() => hub.InvokeAsync("Subscribe", Guid.NewGuid()));
        await hub.InvokeAsync("Subscribe", running);
        var forming = await HearAsync(progress => progress.Text("phase") == "searching");
        Assert.Equal("running", forming.Text("status"));
        Assert.True(forming.GetProperty("points")[0].GetProperty("return").GetDouble() > 0);

        var queued = (await _client.PostAsJsonAsync("api/v1/runs", endless).JsonAsync(HttpStatusCode.Accepted)).Text("id");
        Assert.Contains("no front yet", (await _client.GetAsync($"api/v1/runs/{queued}/front").JsonAsync(HttpStatusCode.Conflict)).Text("detail"));
        Assert.Equal(queued, Assert.Single((await _client.GetAsync("api/v1/runs?status=queued").JsonAsync()).GetProperty("items").EnumerateArray()).Text("id"));
        Assert.Equal("cancelled", (await _client.PostAsync($"api/v1/runs/{queued}/cancel", null).JsonAsync(HttpStatusCode.Accepted)).Text("status"));
        await _client.PostAsync($"api/v1/runs/{running}/cancel", null).JsonAsync(HttpStatusCode.Accepted);
        await HearAsync(progress => progress.Text("status") == "cancelled");

        Assert.True((await _client.GetAsync($"api/v1/runs/{running}").JsonAsync()).GetProperty("partial").GetBoolean());
        Assert.NotEmpty((await _client.GetAsync($"api/v1/runs/{running}/front").JsonAsync()).GetProperty("portfolios").EnumerateArray());

        async Task<JsonElement> HearAsync(Func<JsonElement, bool> wanted)
        {
            using var patience = new CancellationTokenSource(Eventually.Patience);
            var progress = await heard.Reader.ReadAllAsync(patience.Token).FirstAsync(message => message.Text("runId") != running || wanted(message));
            Assert.Equal(running, progress.Text("runId"));
            return progress;
        }
    }

    [Fact]
    public async Task The_description_has_every_route_of_the_api_and_nothing_else()
    {
        var description = await _client.GetAsync("openapi/v1.json").JsonAsync();

        var described =
            from path in description.GetProperty("paths").EnumerateObject()
            from method in path.Value.EnumerateObject()
            select $"{method.Name.ToUpperInvariant()} {path.Name}";
        Assert.Equal(Rules.Routes.Keys.Where(route => route.Contains("/api/", StringComparison.Ordinal)).Order(), described.Order());
        Assert.Equal("bearer", description.GetProperty("components").GetProperty("securitySchemes").GetProperty("token").Text("scheme"));
    }
}
