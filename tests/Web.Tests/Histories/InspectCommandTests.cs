using System.Text.Json.Nodes;
using PMsMoea.Web.Tests.Commands;

namespace PMsMoea.Web.Tests.Histories;

public sealed class InspectCommandTests : IDisposable
{
    private readonly string _path = Path.GetTempFileName();

    public InspectCommandTests() => File.WriteAllText(_path, "Date,Oak\n01/02/2021,100\n01/03/2021,110\n01/04/2021,99\n");

    public void Dispose() => File.Delete(_path);

    [Fact]
    public async Task A_question_names_the_flag_that_answers_it()
    {
        var (status, output, error) = await InspectAsync(_path);

        Assert.Equal((2, ""), (status, output));
        Assert.Contains("--date-order dmy|mdy", error);
    }

    [Fact]
    public async Task The_reading_goes_to_standard_output_and_warnings_to_standard_error()
    {
        var (status, output, error) = await InspectAsync(_path, "--date-order", "dmy");

        var read = JsonNode.Parse(output)!;
        var oak = read["assets"]![0]!;
        Assert.Equal((0, "prices", 12), (status, (string)read["values"]!, (int)read["periodsPerYear"]!));
        Assert.Equal(("Oak", 2), ((string)oak["name"]!, (int)oak["periods"]!));
        Assert.Equal(0, (double)oak["mean"]!, 12);
        Assert.Contains((string)read["warnings"]![0]!, error);
    }

    [Fact]
    public async Task A_column_is_given_its_role_by_a_flag_or_by_a_saved_file()
    {
        var saved = $"{_path}.json";
        File.WriteAllText(_path, "Date,Bill yield\n2021-01-01,3.65\n2021-01-11,3.65\n2021-01-21,3.66\n");
        File.WriteAllText(saved, """{"columns": {"Bill yield": "interestRate"}}""");

        var asked = await InspectAsync(_path);
        var answers = new[] { await InspectAsync("--column", "Bill yield=interestRate", _path), await InspectAsync(_path, "--corrections", saved) };
        File.WriteAllText(saved, """{"columns": {"Bill yield": "rate"}}""");
        var wrong = await InspectAsync(_path, "--corrections", saved);
        File.Delete(saved);

        Assert.Contains("--column \"Bill yield=ROLE\"", asked.Error);
        Assert.All(answers, answer => Assert.Equal(0.001, (double)JsonNode.Parse(answer.Output)!["assets"]![0]!["mean"]!, 12));
        Assert.True(wrong.Status == 2 && wrong.Error.Contains("interestRate"));
    }

    [Fact]
    public async Task A_missing_file_is_bad_input()
    {
        var (status, _, error) = await InspectAsync($"{_path}.missing");

        Assert.Equal(2, status);
        Assert.Contains("no such file", error);
    }

    private static Task<(int Status, string Output, string Error)> InspectAsync(params string[] arguments) => Terminal.RunAsync(["inspect", .. arguments]);
}
