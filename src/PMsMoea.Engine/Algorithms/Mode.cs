using System.Runtime.CompilerServices;
using PMsMoea.Engine.Swarms;

namespace PMsMoea.Engine.Algorithms;

/// <summary>MODE: each parent moves by differences between members, and a dominated one also toward a leader that dominates it.</summary>
internal sealed class Mode : Swarm
{
    /// <summary>Bounds the search for a guide, so that a child costs the same in a population of any size.</summary>
    private const int GuidesTried = 8;

    private readonly int[] _leaders;

    public Mode(SwarmPlan plan)
        : base(plan)
    {
        _leaders = new int[Size];
        Ranker.RepeatWithin = Settings.CrowdingRadius;
    }

    [MethodImpl(Hot.Loop)]
    public override void Breed(int children)
    {
        var leaders = Leaders();
        for (var i = 0; i < children; i++)
        {
            var parent = UsesPOptimality ? Tournament() : i;
            var (plus, secondPlus) = (Random.Next(Size), Random.Next(Size));
            var step = new DifferentialStep
            {
                Guide = Members.Genes(IsLeader(parent) ? parent : Guide(parent, leaders)),
                Plus = Members.Genes(plus),
                Minus = Members.Genes(Other(plus)),
                SecondPlus = Members.Genes(secondPlus),
                SecondMinus = Members.Genes(Other(secondPlus)),
                Greediness = Settings.Greediness,
                Scale = Settings.DifferenceScale,
                Rate = Settings.DifferenceRate,
            };
            Breeder.Shift(Members.Genes(parent), step, Members.Genes(Size + i), Random);
            Evaluate(Size + i, parent);
        }

        KeepBest(children);
    }

    [MethodImpl(Hot.Inline)]
    private bool IsLeader(int seat) => Ranker.FrontOf(Survivors[seat]) == 0;

    [MethodImpl(Hot.Inline)]
    private ReadOnlySpan<int> Leaders()
    {
        var count = 0;
        for (var seat = 0; seat < Size; seat++)
        {
            _leaders[count] = seat;
            count += IsLeader(seat) ? 1 : 0;
        }

        return _leaders.AsSpan(0, count);
    }

    [MethodImpl(Hot.Loop)]
    private int Guide(int parent, ReadOnlySpan<int> leaders)
    {
        for (var tried = 0; tried < GuidesTried; tried++)
        {
            var leader = leaders[Random.Next(leaders.Length)];
            if (NonDominated.Dominates(Members.Objectives(leader), Members.Objectives(parent)))
            {
                return leader;
            }
        }

        return parent;
    }
}
