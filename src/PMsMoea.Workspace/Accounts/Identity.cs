using System.Net.Mail;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;
using PMsMoea.Portfolios;
using PMsMoea.Workspace.Storage;

namespace PMsMoea.Workspace.Accounts;

/// <summary>ASP.NET Core Identity, working inside the caller's own transaction.</summary>
internal static class Identity
{
    private static readonly IOptions<IdentityOptions> Rules = Options.Create(new IdentityOptions
    {
        Lockout = { MaxFailedAccessAttempts = Passwords.TriesBeforeLockOut, DefaultLockoutTimeSpan = Passwords.LockOut },
    });

    private static readonly PasswordHasher<Member> Hasher = new(Options.Create(new PasswordHasherOptions { IterationCount = 220_000 }));

    /// <summary>Names and passwords are checked before they get here, with messages that give the remedy.</summary>
    public static UserManager<Member> Members(this WorkspaceDb db) => new(
        new UserOnlyStore<Member, WorkspaceDb>(db), Rules, Hasher, [], [], new UpperInvariantLookupNormalizer(), new IdentityErrorDescriber(), null!, NullLogger<UserManager<Member>>.Instance);

    /// <summary>Changes accounts in one transaction, one change at a time, so that two cannot both pass a check that only one should.</summary>
    public static Task<T> ChangeAccountsAsync<T>(this WorkspaceDb db, Func<Task<T>> change, CancellationToken cancellation) => db.InTransactionAsync(
        async () =>
        {
            await db.LockAsync("accounts", cancellation);
            return await change();
        },
        cancellation);

    /// <summary>Slow by design: call it before a transaction begins.</summary>
    public static string HashPassword(string password) => Hasher.HashPassword(new Member(), password);

    public static async Task OrThrowAsync(this Task<IdentityResult> operation)
    {
        if (await operation is { Succeeded: false } result)
        {
            throw new InputException(string.Join(' ', result.Errors.Select(error => error.Description)));
        }
    }

    /// <summary>Addresses are kept in lower case, so that they can be compared as they are.</summary>
    public static string FoldEmail(string email) => email.Replace('\0', ' ').Trim().ToLowerInvariant();

    public static string CheckEmail(string email)
    {
        var folded = FoldEmail(email);
        return folded.Length <= Member.MaxEmailLength && MailAddress.TryCreate(folded, out var address) && address.Address == folded
            ? folded
            : throw new InputException("That is not an email address. Write it like ana@example.com.", "email");
    }

    public static string CheckName(string name)
    {
        var plain = string.Concat(name.Select(c => char.IsControl(c) ? ' ' : c)).Trim();
        return plain.Length is > 0 and <= Member.MaxNameLength
            ? plain
            : throw new InputException($"Give a name of 1 to {Member.MaxNameLength} characters.", "name");
    }
}
