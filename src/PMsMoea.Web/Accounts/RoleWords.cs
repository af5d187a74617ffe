using PMsMoea.Workspace;

namespace PMsMoea.Web.Accounts;

internal static class RoleWords
{
    public static string Describe(Role role) => role switch
    {
        Role.Viewer => "A viewer reads and exports the team's work.",
        Role.Analyst => "An analyst uploads, runs and shares, and changes or deletes their own work.",
        _ => "An administrator manages the team, and can change or delete anyone's work.",
    };
}
