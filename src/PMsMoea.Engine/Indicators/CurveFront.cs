namespace PMsMoea.Engine.Indicators;

/// <summary>A front of two objectives: pieces of a curve, in rising order of the first objective.</summary>
internal sealed class CurveFront : TrueFront
{
    private const int SampleCount = 1_000;
    private const int MeasuringSteps = 20_000;

    private readonly Func<double, (double X, double Y)> _curve;
    private readonly List<double[]> _parameters = [];
    private readonly List<double[]> _pieces = [];
    private readonly double[] _samples;
    private readonly double[] _extremes;

    public CurveFront(Func<double, (double X, double Y)> curve, (double From, double To)[] pieces)
    {
        _curve = curve;
        var lengths = Array.ConvertAll(pieces, piece => Lengths(piece.From, piece.To));
        var total = lengths.Sum(along => along[^1]);
        foreach (var (piece, along) in pieces.Zip(lengths))
        {
            _parameters.Add(EvenlyAlong(piece.From, piece.To, along, (int)Math.Round(SampleCount * along[^1] / total)));
            _pieces.Add([.. _parameters[^1].Select(curve).SelectMany(point => new[] { point.X, point.Y })]);
        }

        _samples = [.. _pieces.SelectMany(piece => piece)];
        _extremes = [.. _samples[..2], .. _samples[^2..]];
    }

    public override int ObjectiveCount => 2;

    public override ReadOnlySpan<double> Samples => _samples;

    internal override ReadOnlySpan<double> Extremes => _extremes;

    public override IEnumerable<double[]> Outline() => _pieces.Select(piece => piece.ToArray());

    internal override double DistanceTo(ReadOnlySpan<double> point)
    {
        var least = double.MaxValue;
        for (var piece = 0; piece < _pieces.Count; piece++)
        {
            var (nearest, along) = (Quality.Nearest(_pieces[piece], point).Index, _parameters[piece]);
            least = Math.Min(least, LeastBetween(along[Math.Max(0, nearest - 1)], along[Math.Min(along.Length - 1, nearest + 1)], point[0], point[1]));
        }

        return least;
    }

    /// <summary>A golden-section search along a stretch so short that the distance has one minimum on it.</summary>
    private double LeastBetween(double low, double high, double x, double y)
    {
        const double Golden = 0.6180339887498949;
        var atEnds = Math.Min(Distance(low), Distance(high));
        var (left, right) = (high - (Golden * (high - low)), low + (Golden * (high - low)));
        var (atLeft, atRight) = (Distance(left), Distance(right));
        for (var step = 0; step < 60; step++)
        {
            if (atLeft < atRight)
            {
                (high, right, atRight) = (right, left, atLeft);
                atLeft = Distance(left = high - (Golden * (high - low)));
            }
            else
            {
                (low, left, atLeft) = (left, right, atRight);
                atRight = Distance(right = low + (Golden * (high - low)));
            }
        }

        return Math.Min(atEnds, Math.Min(atLeft, atRight));

        double Distance(double t) => Between(_curve(t), (x, y));
    }

    /// <summary>The length of the curve from its start to each of many small steps.</summary>
    private double[] Lengths(double from, double to)
    {
        var (lengths, last) = (new double[MeasuringSteps + 1], _curve(from));
        for (var step = 1; step <= MeasuringSteps; step++)
        {
            var next = _curve(double.Lerp(from, to, (double)step / MeasuringSteps));
            (lengths[step], last) = (lengths[step - 1] + Between(last, next), next);
        }

        return lengths;
    }

    private static double[] EvenlyAlong(double from, double to, double[] lengths, int count)
    {
        var (parameters, step) = (new double[count], 0);
        for (var i = 0; i < count; i++)
        {
            var wanted = lengths[^1] * i / (count - 1);
            while (step < MeasuringSteps - 1 && lengths[step + 1] < wanted)
            {
                step++;
            }

            var within = (wanted - lengths[step]) / (lengths[step + 1] - lengths[step]);
            parameters[i] = Math.Min(to, double.Lerp(from, to, (step + within) / MeasuringSteps));
        }

        return parameters;
    }

    private static double Between((double X, double Y) a, (double X, double Y) b) => Math.Sqrt(((a.X - b.X) * (a.X - b.X)) + ((a.Y - b.Y) * (a.Y - b.Y)));
}
