namespace PMsMoea.Workspace.Storage;

/// <summary>
/// Keeps the most recently used of some values that never change, within a budget of bytes. The newest is kept
/// whatever its size, and callers who ask for the same value at once share one load.
/// </summary>
internal sealed class RecentCache<T>(long budget)
{
    /// <summary>More than a team has open at once. Small values would otherwise pile up to the whole budget.</summary>
    private const int MostEntries = 32;

    private readonly Lock _lock = new();
    private readonly Dictionary<Guid, LinkedListNode<Entry>> _entries = [];
    private readonly LinkedList<Entry> _oldestFirst = [];
    private long _bytes;

    public async Task<T> GetAsync(Guid id, Func<Task<(T Value, long Bytes)>> load, CancellationToken cancellation)
    {
        LinkedListNode<Entry>? node;
        lock (_lock)
        {
            if (_entries.TryGetValue(id, out node))
            {
                _oldestFirst.Remove(node);
            }
            else
            {
                _entries[id] = node = new LinkedListNode<Entry>(new Entry(id));
                node.Value.Loading = Task.Run(() => LoadAsync(node, load), CancellationToken.None);
            }

            _oldestFirst.AddLast(node);
        }

        return await node.Value.Loading.WaitAsync(cancellation);
    }

    private async Task<T> LoadAsync(LinkedListNode<Entry> node, Func<Task<(T Value, long Bytes)>> load)
    {
        try
        {
            var (value, bytes) = await load();
            lock (_lock)
            {
                if (node.List is not null)
                {
                    _bytes += node.Value.Bytes = bytes;
                }

                while (_oldestFirst.Count > (_bytes > budget ? 1 : MostEntries))
                {
                    Drop(_oldestFirst.First!);
                }
            }

            return value;
        }
        catch
        {
            lock (_lock)
            {
                Drop(node);
            }

            throw;
        }
    }

    private void Drop(LinkedListNode<Entry> node)
    {
        if (node.List is not null)
        {
            _oldestFirst.Remove(node);
            _entries.Remove(node.Value.Id);
            _bytes -= node.Value.Bytes;
        }
    }

    private sealed class Entry(Guid id)
    {
        public Guid Id => id;

        public Task<T> Loading { get; set; } = null!;

        public long Bytes { get; set; }
    }
}
