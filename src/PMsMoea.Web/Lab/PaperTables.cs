using System.Text;
using PMsMoea.Engine;
using PMsMoea.Engine.TestProblems;
using PMsMoea.Web.Shell;
using PMsMoea.Workspace.Experiments;

namespace PMsMoea.Web.Lab;

/// <summary>Writes a <see cref="PaperStudy"/> as Markdown, with headings that fit under a section of the docs.</summary>
internal sealed class PaperTables
{
    private const int FirstPortfolioTable = 7;

    private readonly StringBuilder _text = new();

    public static string Write(StudyResults study)
    {
        var tables = new PaperTables();
        foreach (var result in study.Budgets)
        {
            tables.AgainstThePaper(result);
            tables.AgainstTheBases(result);
        }

        tables.Parts(study.Budgets[0], study.Parts);
        tables.Times(study);
        foreach (var result in study.Budgets.Append(study.ShortDtlz2))
        {
            foreach (var problem in result.Problems)
            {
                tables.TestProblemTable(result, problem);
            }
        }

        foreach (var (index, result) in study.Portfolios.Index())
        {
            tables.PortfolioTable(FirstPortfolioTable + index, result);
        }

        return tables._text.ToString().TrimEnd() + "\n";
    }

    private void AgainstThePaper(ExperimentResult result) => Table(
        $"Mean gamma {At(result)}, with the paper's in brackets and misses in bold",
        ["Problem", .. Contenders.Pairs.Select(pair => pair.Composed.Title()), "Mean IGD of the best"],
        OfPaper(result).Select(problem => (IEnumerable<string>)
        [
            problem.Title,
            .. Contenders.Pairs.Select(pair => BesideThePaper(problem, Find(problem, pair.Composed))),
            Mean(Measure.Igd, Contenders.Pairs.Select(pair => Find(problem, pair.Composed)).MinBy(entry => Measure.Gamma.Of(entry).Average())!),
        ]));

    private void AgainstTheBases(ExperimentResult result) => Table(
        $"Each p-MS algorithm against its base {At(result)}: gamma, then IGD",
        ["Problem", .. Contenders.Pairs.Select(pair => pair.Composed.Title())],
        result.Problems.Select(problem => Contenders.Pairs
            .Select(pair => $"{Verdict(Measure.Gamma, problem, pair)}, {Verdict(Measure.Igd, problem, pair)}")
            .Prepend(problem.Title)));

    private void Parts(ExperimentResult whole, ExperimentResult parts) => Table(
        $"Each part switched off {At(parts)}: median gamma / median IGD",
        ["Algorithm", .. parts.Problems.Select(problem => problem.Title)],
        from pair in Contenders.Pairs
        from contender in Contenders.Of([pair.Composed, pair.Base], withoutPOptimality: true, withoutRing: true)
        let source = parts.Plan.Contenders.Contains(contender) ? parts : whole
        select OfPaper(source)
            .Select(problem => problem.Contenders.First(entry => entry.Contender == contender))
            .Select(entry => $"{Median(Measure.Gamma, entry)} / {Median(Measure.Igd, entry)}")
            .Prepend(contender.Title));

    private void Times(StudyResults study) => Table(
        $"Figure 10: mean milliseconds of processor time {At(study.Budgets[0])}",
        ["Algorithm", .. TestProblem.OfPaper.Select(problem => problem.Title)],
        AlgorithmNames.All.Select(algorithm => study.Seconds[algorithm].Select(seconds => Format.Number(1_000 * seconds, 1)).Prepend(algorithm.Title())));

    private void TestProblemTable(ExperimentResult result, ProblemResult problem)
    {
        var number = TestProblem.OfPaper.ToList().FindIndex(other => other.Name == problem.Name) + 1;
        Table(
            $"{(number > 0 ? $"Table {number}: " : "")}{problem.Title} {At(result)}",
            ["Algorithm", .. Headings("Gamma"), .. Headings("Delta"), "IGD", "Hypervolume"],
            problem.Contenders.Select(entry => (IEnumerable<string>)
            [
                entry.Contender.Title,
                .. Figures(Measure.Gamma, problem, entry),
                .. Figures(Measure.Delta, problem, entry),
                Mean(Measure.Igd, entry),
                Mean(Measure.Hypervolume, entry),
            ]));
    }

    private void PortfolioTable(int number, ExperimentResult result)
    {
        var problem = result.Problems[0];
        Table(
            $"Table {number}: {problem.Title} {At(result)}",
            ["Algorithm", .. Headings("Shortfall")],
            problem.Contenders.Select(entry => Figures(Measure.Shortfall, problem, entry).Prepend(entry.Contender.Title)));
    }

    private void Table(string title, string[] headings, IEnumerable<IEnumerable<string>> rows)
    {
        _text.Append("### ").Append(title).Append("\n\n");
        foreach (var cells in rows.Prepend(headings.Select((_, column) => column == 0 ? "---" : "--:")).Prepend(headings))
        {
            _text.Append("| ").AppendJoin(" | ", cells).Append(" |\n");
        }

        _text.Append('\n');
    }

    private static string[] Headings(string measure) => [$"{measure} max", "min", "mean", "deviation", "paper's mean"];

    private static IEnumerable<string> Figures(Measure measure, ProblemResult problem, ContenderResult entry)
    {
        var ours = Summary.Of(measure.Of(entry));
        double?[] figures = [ours.Max, ours.Min, ours.Mean, ours.Deviation, PaperFigures.Of(problem, entry.Contender, measure)?.Mean];
        return figures.Select(figure => LabFormat.Figure(measure, figure));
    }

    private static string BesideThePaper(ProblemResult problem, ContenderResult entry)
    {
        var (ours, theirs) = (Mean(Measure.Gamma, entry), PaperFigures.Of(problem, entry.Contender, Measure.Gamma)!.Mean);
        return $"{(Measure.Gamma.Of(entry).Average() > theirs ? $"**{ours}**" : ours)} ({LabFormat.Figure(Measure.Gamma, theirs)})";
    }

    private static string Verdict(Measure measure, ProblemResult problem, (Algorithm Composed, Algorithm Base) pair) =>
        LabFormat.Verdict(RankSum.Of(measure.Of(Find(problem, pair.Composed)), measure.Of(Find(problem, pair.Base))), measure) ?? "alike";

    private static string Mean(Measure measure, ContenderResult entry) => LabFormat.Figure(measure, measure.Of(entry).Average());

    private static string Median(Measure measure, ContenderResult entry) => LabFormat.Figure(measure, Summary.Median(measure.Of(entry)));

    private static string At(ExperimentResult result) => $"at {result.Plan.Evaluations:N0} evaluations";

    private static IEnumerable<ProblemResult> OfPaper(ExperimentResult result) => result.Problems.Take(TestProblem.OfPaper.Count);

    private static ContenderResult Find(ProblemResult problem, Algorithm algorithm) => problem.Contenders.First(entry => entry.Contender.Algorithm == algorithm);
}
