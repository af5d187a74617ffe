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
}

internal sealed class MemberConfiguration : IEntityTypeConfiguration<Member>
{
    public void Configure(EntityTypeBuilder<Member> builder) => builder.Property(m => m.DisplayName).HasMaxLength(Member.MaxNameLength);
}
