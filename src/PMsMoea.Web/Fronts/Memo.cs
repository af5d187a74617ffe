namespace PMsMoea.Web.Fronts;

/// <summary>Keeps a value until what it was made from changes, so that a chart is not handed a new figure for nothing.</summary>
internal sealed class Memo<T>
{
    private (object Source, T Value)? _kept;

    public T For(object source, Func<T> make)
    {
        if (_kept is not { } kept || !kept.Source.Equals(source))
        {
            _kept = kept = (source, make());
        }

        return kept.Value;
    }
}
