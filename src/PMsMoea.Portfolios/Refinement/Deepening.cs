using PMsMoea.Engine;
using PMsMoea.Portfolios.Fronts;
using PMsMoea.Portfolios.Numerics;
using PMsMoea.Portfolios.Solving;

namespace PMsMoea.Portfolios.Refinement;

/// <summary>The two ways in which a hard mandate's front is got out of local optima: recombining neighbours in the ring, and restarts.</summary>
internal sealed class Deepening(Workforce workforce, Archive archive, SearchSettings settings, int objectiveCount, CancellationToken cancellation)
{
    /// <summary>A front of more points is deepened at only this many, and the rest take their pieces from those.</summary>
    private const int MostPlaces = 200;

    /// <summary>A gain of this share of a portfolio's risk is worth having.</summary>
    private const double NotableGain = 1e-3;

    /// <summary>Another round is worth its time while at least this share of the places make a notable gain.</summary>
    private const double StillGaining = 0.04;

    /// <summary>Runs the ring on each part of the front, as parents from opposite ends have little to offer each other.</summary>
    public void Recombine(List<Found> front, Targets targets)
    {
        var places = Frame.Of(front).Place(Found.Objectives(front));
        var parts = Math.Max(1, Math.Min(front.Count, MostPlaces) / Recombination.Population);
        var families = workforce.Run(parts, (explorer, _, random) =>
        {
            var centre = places[random.Next(places.Length)];
            double Distance(Triple place) => (place - centre).Dot(place - centre);
            List<Found> founders = [.. front.Index().OrderBy(member => Distance(places[member.Index])).Take(Recombination.Population).Select(member => member.Item)];
            return new Recombination(objectiveCount, founders, targets, explorer).Run(settings, (long)random.NextBits(), cancellation);
        });
        archive.Add([.. families.SelectMany(children => children ?? [])]);
    }

    /// <summary>Restarts the search at each target, and returns whether that still pays.</summary>
    public bool Restart(List<Scalarisation> targets, int restarts)
    {
        var (jobs, gainers, starts) = (Math.Min(targets.Count, MostPlaces), 0, archive.AllStarts());
        archive.Add(workforce.Run(jobs, (explorer, job, random) =>
        {
            var (found, gain) = explorer.Deepen(targets[job * targets.Count / jobs], starts, restarts, random);
            Interlocked.Add(ref gainers, gain > NotableGain ? 1 : 0);
            return found;
        }));
        return gainers >= StillGaining * jobs;
    }

    /// <summary>Lets each target try the pieces that its neighbours have found.</summary>
    public void Share(List<Scalarisation> targets)
    {
        var starts = archive.AllStarts();
        archive.Add(workforce.Run(targets.Count, (explorer, job, random) => explorer.Deepen(targets[job], starts, restarts: 0, random).Found));
    }
}
