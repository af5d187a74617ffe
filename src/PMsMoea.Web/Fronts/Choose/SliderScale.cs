namespace PMsMoea.Web.Fronts.Choose;

/// <summary>Round ends that span some values, with a power of ten for a step that gives 40 to 400 stops.</summary>
internal sealed record SliderScale(decimal Least, decimal Most, decimal Step)
{
    // Keeps a history that was misread by orders of magnitude within what a decimal holds.
    private const double Largest = 1e15;

    public static SliderScale Over(IReadOnlyCollection<double> values)
    {
        var (least, most) = (Math.Clamp(values.Min(), -Largest, Largest), Math.Clamp(values.Max(), -Largest, Largest));
        var step = (decimal)Math.Pow(10, Math.Floor(Math.Log10(Math.Max((most - least) / 40, 0.001))));
        return new SliderScale(Math.Floor((decimal)least / step) * step, Math.Ceiling((decimal)most / step) * step, step);
    }
}
