using PMsMoea.Portfolios;

namespace PMsMoea.Workspace.Accounts;

/// <summary>Length is the only rule: demands for digits and capitals make passwords harder to recall, not to guess.</summary>
public static class Passwords
{
    public const int MinLength = 12;
    public const int MaxLength = 256;
    public const int TriesBeforeLockOut = 5;

    public static TimeSpan LockOut { get; } = TimeSpan.FromMinutes(15);

    internal static void Check(string password)
    {
        if (password.Length is < MinLength or > MaxLength)
        {
            throw new InputException($"A password needs {MinLength} to {MaxLength} characters; this one has {password.Length}.", "password");
        }
    }
}
