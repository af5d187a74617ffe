using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace PMsMoea.Workspace.Accounts;

/// <summary>What a one-time link lets its holder do. The numbers are stored.</summary>
public enum AccountLinkKind
{
    FirstAdministrator = 0,
    Invitation = 1,
    PasswordReset = 2,
}

/// <summary>A one-time link that makes an account or sets a password. Using it deletes it.</summary>
internal sealed class AccountLink
{
    public Guid Id { get; init; } = Guid.NewGuid();

    public required string TokenHash { get; init; }

    public required AccountLinkKind Kind { get; init; }

    /// <summary>Whom it is for; the first administrator chooses their own.</summary>
    public string? Email { get; init; }

    public Role Role { get; init; }

    public string? CreatedById { get; init; }

    public required DateTime CreatedAt { get; init; }

    public required DateTime ExpiresAt { get; init; }
}

internal sealed class AccountLinkConfiguration : IEntityTypeConfiguration<AccountLink>
{
    public void Configure(EntityTypeBuilder<AccountLink> builder)
    {
        builder.ToTable("AccountLinks");
        builder.HasIndex(l => l.TokenHash).IsUnique();
        builder.Property(l => l.Email).HasMaxLength(Member.MaxEmailLength);
    }
}
