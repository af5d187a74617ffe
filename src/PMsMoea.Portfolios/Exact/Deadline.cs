using System.Diagnostics;

namespace PMsMoea.Portfolios.Exact;

/// <summary>When the mixed-integer solver must stop: after some time from now, or on being cancelled.</summary>
internal sealed class Deadline(TimeSpan allowed, CancellationToken cancellation)
{
    private readonly long _started = Stopwatch.GetTimestamp();

    public TimeSpan Allowed { get; } = allowed;

    public CancellationToken Cancellation { get; } = cancellation;

    public TimeSpan Left => Allowed - Stopwatch.GetElapsedTime(_started);

    public bool HasPassed => Left <= TimeSpan.Zero || Cancellation.IsCancellationRequested;
}
