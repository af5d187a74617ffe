namespace PMsMoea.Portfolios.Limits;

/// <summary>Lists every set of assets that a mandate admits, where there are few enough.</summary>
internal static class AllSets
{
    private const double SmallSet = 12;

    /// <summary>Null when there may be more than <paramref name="most"/>. A large set counts as many, being that much slower to solve.</summary>
    public static List<int[]>? UpTo(Mandate mandate, int most)
    {
        var required = mandate.Required.Length;
        var largest = mandate.MaxHeld - required;

        // Without floors a set can hold any of its assets at 0, so the largest sets include the rest.
        var smallest = Array.TrueForAll(mandate.Optional, asset => mandate.Floors[asset] == 0) ? largest : Math.Max(0, mandate.MinHeld - required);
        double count = 0, ofSize = 1;
        for (var size = 0; size <= largest; size++)
        {
            count += size >= smallest ? ofSize : 0;
            ofSize = ofSize * (mandate.Optional.Length - size) / (size + 1);
        }

        if (!(count <= Math.Max(1, most / Math.Pow(Math.Max(1, mandate.MaxHeld / SmallSet), 2))))
        {
            return null;
        }

        var sets = new List<int[]>();
        var set = new int[mandate.MaxHeld];
        mandate.Required.CopyTo(set, 0);
        Extend(0, 0);
        return sets;

        void Extend(int from, int size)
        {
            if (size >= smallest && mandate.Admits(set.AsSpan(0, required + size)))
            {
                sets.Add(set[..(required + size)]);
            }

            for (var i = from; size < largest && i < mandate.Optional.Length && mandate.Optional.Length - i >= smallest - size; i++)
            {
                set[required + size] = mandate.Optional[i];
                Extend(i + 1, size + 1);
            }
        }
    }
}
