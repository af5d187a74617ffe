using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace PMsMoea.Benchmarks;

/// <summary>A short run in this process. BenchmarkDotNet cannot build one of its own, because the project is not named after its assembly.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class KernelJobAttribute() : JobConfigBaseAttribute(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance));
