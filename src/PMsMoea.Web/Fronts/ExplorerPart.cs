using Microsoft.AspNetCore.Components;

namespace PMsMoea.Web.Fronts;

/// <summary>A part of the explorer. It renders again whenever the exploration changes.</summary>
public abstract class ExplorerPart : ComponentBase
{
    [CascadingParameter]
    protected Exploration State { get; private set; } = null!;

    protected FrontView View => State.View;
}
