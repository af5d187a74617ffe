namespace PMsMoea.Benchmarks;

/// <summary>Prints Markdown tables, a row at a time so that a slow report shows its progress.</summary>
internal static class Table
{
    public static void Header(params string[] cells)
    {
        Console.WriteLine();
        Row(cells);
        Row([.. cells.Select((_, column) => column == 0 ? "---" : "--:")]);
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
