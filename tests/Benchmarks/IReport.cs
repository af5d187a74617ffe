namespace PMsMoea.Benchmarks;

/// <summary>A whole-product measurement that prints one of the docs' tables. Every class of this kind is found by its name.</summary>
internal interface IReport
{
    string Name { get; }

    Task PrintAsync(string[] options);
}
