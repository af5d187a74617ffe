using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace PMsMoea.Workspace.Accounts;

/// <summary>A bearer token with which a script acts as a member. Revoking it deletes it.</summary>
internal sealed class PersonalToken
{
    public Guid Id { get; init; } = Guid.NewGuid();

    public required string TokenHash { get; init; }

    public required string MemberId { get; init; }

    public required string Name { get; init; }

    public required DateTime CreatedAt { get; init; }

    public DateTime? ExpiresAt { get; init; }

    public DateTime? LastUsedAt { get; set; }
}

internal sealed class PersonalTokenConfiguration : IEntityTypeConfiguration<PersonalToken>
{
    public void Configure(EntityTypeBuilder<PersonalToken> builder)
    {
        builder.ToTable("PersonalTokens");
        builder.HasIndex(t => t.TokenHash).IsUnique();
        builder.Property(t => t.Name).HasMaxLength(Member.MaxNameLength);
        builder.HasOne<Member>().WithMany().HasForeignKey(t => t.MemberId);
    }
}
