using System.Text;

namespace PMsMoea.Files;

/// <summary>A file as the user gave it. The name appears in messages, and names the asset of a file that holds just one.</summary>
public sealed record SourceFile(string Name, byte[] Bytes)
{
    /// <summary>The limit on the files of one upload together.</summary>
    public const int MostBytes = 100 * 1024 * 1024;

    /// <summary>Cells pasted from a spreadsheet.</summary>
    public static SourceFile Pasted(string text) => new("Pasted cells.txt", Encoding.UTF8.GetBytes(text));
}
