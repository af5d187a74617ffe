using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace PMsMoea.Tests.Support;

/// <summary>Requests as a browser or a script would make them.</summary>
internal static partial class Requests
{
    public static Task<HttpResponseMessage> SignInAsync(this HttpClient client, string email, string password, string query = "") =>
        client.SubmitAsync($"account/sign-in{query}", ("email", email), ("password", password));

    public static Task<HttpResponseMessage> JoinAsync(this HttpClient client, string link, string email, string name, string password = TestTeam.Password) =>
        client.SubmitAsync(link, ("email", email), ("name", name), ("password", password), ("confirmation", password));

    /// <summary>Opens the page at <paramref name="path"/>, and posts its form back.</summary>
    public static async Task<HttpResponseMessage> SubmitAsync(this HttpClient client, string path, params (string Name, string Value)[] fields) =>
        await client.PostAsync(path, await client.FillFormAsync(path, fields));

    public static async Task<FormUrlEncodedContent> FillFormAsync(this HttpClient client, string page, params (string Name, string Value)[] fields)
    {
        var antiforgery = ("__RequestVerificationToken", AntiforgeryField().Match(await client.GetStringAsync(page)).Groups[1].Value);
        return new FormUrlEncodedContent(fields.Append(antiforgery).Select(field => KeyValuePair.Create(field.Item1, field.Item2)));
    }

    public static MultipartFormDataContent HistoryForm(string csv = "") =>
        new() { { new StringContent(csv.Length > 0 ? csv : TestTeam.HistoryCsv), "file", "months.csv" } };

    public static async Task<HttpResponseMessage> AskAsync(this HttpClient client, HttpMethod method, string path, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(method, path);
        foreach (var (name, value) in headers)
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        return await client.SendAsync(request);
    }

    public static async Task<HttpStatusCode> StatusAsync(this HttpClient client, string path, params (string Name, string Value)[] headers)
    {
        using var answer = await client.AskAsync(HttpMethod.Get, path, headers);
        return answer.StatusCode;
    }

    public static async Task<string> TextAsync(this HttpResponseMessage answer) => WebUtility.HtmlDecode(await answer.Content.ReadAsStringAsync());

    public static async Task<JsonElement> JsonAsync(this Task<HttpResponseMessage> request, HttpStatusCode expected = HttpStatusCode.OK)
    {
        using var answer = await request;
        Assert.True(answer.StatusCode == expected, $"{answer.StatusCode}: {await answer.TextAsync()}");
        Assert.Equal(expected < HttpStatusCode.BadRequest ? "application/json" : "application/problem+json", answer.Content.Headers.ContentType?.MediaType);
        return await answer.Content.ReadFromJsonAsync<JsonElement>();
    }

    public static string Text(this JsonElement json, string key) => json.GetProperty(key).ToString();

    [GeneratedRegex("name=\"__RequestVerificationToken\" value=\"([^\"]+)\"")]
    private static partial Regex AntiforgeryField();
}
