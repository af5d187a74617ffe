namespace PMsMoea.Workspace.Accounts;

/// <summary>What a member may do. Each role may do all that the ones before it may; the numbers are stored.</summary>
public enum Role
{
    /// <summary>Reads and exports the team's work.</summary>
    Viewer = 0,

    /// <summary>Also uploads, runs and shares, and changes or deletes their own work.</summary>
    Analyst = 1,

    /// <summary>Also changes or deletes anyone's work, and manages the team.</summary>
    Administrator = 2,
}
