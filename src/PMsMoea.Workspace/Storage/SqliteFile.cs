using Microsoft.Data.Sqlite;

namespace PMsMoea.Workspace.Storage;

internal static class SqliteFile
{
    /// <summary>What is added to a database's name for each of its files: itself first, then its logs.</summary>
    public static IReadOnlyList<string> Parts { get; } = ["", "-wal", "-shm", "-journal"];

    public static void Delete(string file, IEnumerable<string> parts)
    {
        foreach (var part in parts)
        {
            File.Delete(file + part);
        }
    }

    /// <summary>
    /// Copies a database as it stood at one moment, while others go on writing to it. The copy takes
    /// the name <paramref name="target"/> only once it is whole, checked and on the disk.
    /// </summary>
    public static async Task CopyAsync(string source, string target, CancellationToken cancellation)
    {
        var partial = $"{target}.{Guid.NewGuid():N}.partial";
        try
        {
            CreatePrivate(partial);
            await using (var connection = await OpenAsync(source, cancellation))
            await using (var copy = new SqliteCommand("VACUUM INTO $file", connection))
            {
                copy.Parameters.AddWithValue("$file", partial);
                await copy.ExecuteNonQueryAsync(cancellation);
            }

            if (await FindDamageAsync(partial, cancellation) is { } damage)
            {
                throw new StorageException($"The copy of {source} failed its integrity check ({damage}) and was discarded. Use an earlier backup.");
            }

            using (var written = new FileStream(partial, FileMode.Open, FileAccess.ReadWrite))
            {
                written.Flush(flushToDisk: true);
            }

            File.Move(partial, target, overwrite: true);
        }
        catch (SqliteException failure) when (StorageFaults.IsDamage(failure))
        {
            throw new StorageException($"{source} is damaged, and could not be copied. Use an earlier backup.", failure);
        }
        catch (SqliteException failure)
        {
            throw new StorageException($"{target} could not be written ({failure.Message.TrimEnd('.')}). Check that its disk has room for a copy of {source}.", failure);
        }
        finally
        {
            Delete(partial, Parts);
        }
    }

    /// <summary>Null when the file passes SQLite's integrity check, and otherwise the first fault.</summary>
    public static async Task<string?> FindDamageAsync(string file, CancellationToken cancellation)
    {
        await using var connection = await OpenAsync(file, cancellation);
        await using var check = new SqliteCommand("PRAGMA integrity_check(1)", connection);
        return await check.ExecuteScalarAsync(cancellation) is string verdict and not "ok" ? verdict : null;
    }

    /// <summary>Creates an empty file that only its owner can read.</summary>
    public static void CreatePrivate(string file)
    {
        var settings = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            settings.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        new FileStream(file, settings).Dispose();
    }

    private static async Task<SqliteConnection> OpenAsync(string file, CancellationToken cancellation)
    {
        var connection = new SqliteConnection(SqliteDb.ConnectionString(file, SqliteOpenMode.ReadOnly, pooled: false));
        await connection.OpenAsync(cancellation);
        return connection;
    }
}
