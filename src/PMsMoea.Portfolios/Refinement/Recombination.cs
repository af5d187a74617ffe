using PMsMoea.Engine;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Search;

namespace PMsMoea.Portfolios.Refinement;

/// <summary>
/// Refined portfolios from one part of the front as the engine's problem, so that the paper's selection, ring and merge work on them.
/// A raw child could never compete with refined parents, so each is refined at birth: it is its mother, moved a few pieces toward its
/// father and then searched. A member's one gene is its number among all that were born. It runs on one thread, and is its own breeder.
/// </summary>
internal sealed class Recombination(int objectiveCount, List<Found> founders, Targets targets, Explorer explorer) : IProblem, IBreeder
{
    /// <summary>Four sub-swarms of eight, at the paper's settings.</summary>
    public const int Population = 32;

    private const int Generations = 4;
    private const int MostSteps = 4;

    private readonly List<Found> _members = [];

    public int ObjectiveCount => objectiveCount;

    public int GeneCount => 1;

    /// <summary>Runs the model's own algorithm, with a schedule that fits these few generations, and returns every child.</summary>
    public List<Found> Run(SearchSettings model, long seed, CancellationToken cancellation)
    {
        var settings = model with
        {
            Seed = seed,
            Population = Population,
            Evaluations = Population * (1 + Generations),
            Swarms = Math.Min(model.Swarms, Population / SearchSettings.MinPopulation),
            Exchanged = null,
        };
        using var search = new Engine.Search(this, settings);
        search.Run(cancellation);
        return [.. _members.Except(founders)];
    }

    public IBreeder CreateBreeder(SearchSettings settings) => this;

    public void Sample(Span<double> genes, RandomSource random) => Record(founders[_members.Count % founders.Count], genes);

    public void Mate(ReadOnlySpan<double> mother, ReadOnlySpan<double> father, Span<double> child, Span<double> sibling, RandomSource random)
    {
        Record(Child(mother, father, random), child);
        if (!sibling.IsEmpty)
        {
            Record(Child(father, mother, random), sibling);
        }
    }

    public void Shift(ReadOnlySpan<double> parent, in DifferentialStep move, Span<double> child, RandomSource random) =>
        Record(Child(parent, move.Guide, random), child);

    public void Evaluate(ReadOnlySpan<double> genes, Span<double> objectives) => PortfolioProblem.Write(Member(genes).Point, Member(genes).Noise, objectives);

    private Found Member(ReadOnlySpan<double> genes) => _members[(int)genes[0]];

    private Found Child(ReadOnlySpan<double> mother, ReadOnlySpan<double> father, RandomSource random) =>
        explorer.Recombine(targets.Upon(Member(mother)), Member(mother), Member(father), 1 + random.Next(MostSteps)) ?? Member(mother);

    private void Record(Found member, Span<double> genes)
    {
        genes[0] = _members.Count;
        _members.Add(member);
    }
}
