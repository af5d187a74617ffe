using System.Diagnostics.CodeAnalysis;

namespace PMsMoea.Tests.Support;

/// <summary>Things outside the repository that some tests need. Without one a test skips; in CI it fails.</summary>
internal static class Prerequisite
{
    public static string RepositoryRoot { get; } = FindRoot();

    public static void Require([DoesNotReturnIf(false)] bool present, string whatIsMissing)
    {
        if (present)
        {
            return;
        }

        Assert.False(Environment.GetEnvironmentVariable("CI") == "true", whatIsMissing);
        Assert.Skip(whatIsMissing);
    }

    /// <summary>A path in the folder of third-party histories and reference fronts, which is not redistributed.</summary>
    public static string SharedPath(string relative)
    {
        var path = Path.GetFullPath(Path.Combine(RepositoryRoot, "..", "shared", relative));
        Require(Path.Exists(path), $"Needs the reference data ../shared/{relative}, which is not beside this checkout.");
        return path;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "PMsMoea.Web.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}
