using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace PMsMoea.Workspace.Audit;

internal sealed class AuditRow
{
    public long Id { get; init; }

    public required DateTime At { get; init; }

    public required string? ActorId { get; init; }

    public required string ActorName { get; init; }

    public required AuditAction Action { get; init; }

    /// <summary>Not a foreign key: the line outlives its subject.</summary>
    public required Guid? SubjectId { get; init; }

    public required string Subject { get; init; }

    public required string SearchText { get; init; }

    public static AuditRow Of(Actor actor, AuditAction action, Guid? subjectId, string subject, DateTime now) => new()
    {
        At = now,
        ActorId = actor.UserId,
        ActorName = actor.Name,
        Action = action,
        SubjectId = subjectId,
        Subject = subject,
        SearchText = ListQuery.Fold($"{actor.Name} {action} {subject}"),
    };
}

internal sealed class AuditConfiguration : IEntityTypeConfiguration<AuditRow>
{
    public void Configure(EntityTypeBuilder<AuditRow> builder) => builder.Property(line => line.Action).HasConversion<string>();
}
