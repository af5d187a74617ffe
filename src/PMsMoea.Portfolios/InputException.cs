namespace PMsMoea.Portfolios;

/// <summary>Input that cannot be used. The message, shown to the user as it is, names the cause and the remedy.</summary>
public class InputException(string message, string? key = null) : Exception(message)
{
    /// <summary>The model key at fault, such as <c>maxAssets</c>, so that a form can point at its field.</summary>
    public string? Key { get; } = key;
}
