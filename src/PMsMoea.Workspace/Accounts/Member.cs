using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace PMsMoea.Workspace.Accounts;

/// <summary>Someone on the team. Members are disabled, never deleted, so that their work keeps its author.</summary>
public sealed class Member : IdentityUser
{
    public const int MaxNameLength = 100;
    public const int MaxEmailLength = 256;

    public string DisplayName { get; set; } = "";

    public Role Role { get; set; }

    public bool Disabled { get; set; }

    public DateTime CreatedAt { get; set; }

    internal Actor ToActor() => new(Id, DisplayName, Role);

    /// <summary>Cookies and open pages carry the stamp that they began with, and end when it changes.</summary>
    internal void EndSessions() => SecurityStamp = Secrets.New();

    internal void Unlock() => (AccessFailedCount, LockoutEnd) = (0, null);
}

internal sealed class MemberConfiguration : IEntityTypeConfiguration<Member>
{
    public void Configure(EntityTypeBuilder<Member> builder) => builder.Property(m => m.DisplayName).HasMaxLength(Member.MaxNameLength);
}
