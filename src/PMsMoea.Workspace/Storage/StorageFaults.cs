using Microsoft.Data.Sqlite;
using Npgsql;
using SQLitePCL;

namespace PMsMoea.Workspace.Storage;

/// <summary>Puts the failures that an operator can mend into words.</summary>
internal static class StorageFaults
{
    private const string DiskFull = "The disk that holds the database is full, so this was not saved. Nothing already stored is harmed. Free some space, then try again.";

    /// <summary>Null for any other failure, and for one that is explained already.</summary>
    public static StorageException? Explain(Exception failure)
    {
        var message = failure is StorageException ? null : failure.GetBaseException() switch
        {
            SqliteException { SqliteErrorCode: raw.SQLITE_FULL } or PostgresException { SqlState: PostgresErrorCodes.DiskFull } => DiskFull,
            SqliteException { SqliteErrorCode: raw.SQLITE_IOERR } =>
                "The disk that holds the database refused a write, so this was not saved. Check that it has free space and is within its quota, then try again.",
            SqliteException { SqliteErrorCode: raw.SQLITE_READONLY or raw.SQLITE_CANTOPEN } =>
                "The database file cannot be written. Check that the data folder has free space and that this user may write to it.",
            SqliteException fault when IsDamage(fault) =>
                "The database file is damaged, or is not a database. Restore it from a backup with 'pmsmoea restore FILE'.",
            _ => null,
        };
        return message is null ? null : new StorageException(message, failure);
    }

    public static bool IsDamage(SqliteException fault) => fault.SqliteErrorCode is raw.SQLITE_CORRUPT or raw.SQLITE_NOTADB;
}
