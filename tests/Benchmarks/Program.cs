using System.Reflection;
using BenchmarkDotNet.Running;
using PMsMoea.Benchmarks;

var reports = Assembly.GetExecutingAssembly().GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IReport)))
    .Select(type => (IReport)Activator.CreateInstance(type)!)
    .ToDictionary(report => report.Name);

if (args is ["kernels", .. var options])
{
    BenchmarkSwitcher.FromAssembly(Assembly.GetExecutingAssembly()).Run(options.Length > 0 ? options : ["--filter", "*"]);
    return 0;
}

if (args is [var name, .. var rest] && reports.TryGetValue(name, out var chosen))
{
    await chosen.PrintAsync(rest);
    return 0;
}

Console.Error.WriteLine($"Name a benchmark: kernels, {string.Join(", ", reports.Keys.Order())}.");
return 2;
