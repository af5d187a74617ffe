using MudBlazor;
using MudBlazor.Services;

namespace PMsMoea.Web.Shell;

internal static class ShellServices
{
    public static IServiceCollection AddShell(this IServiceCollection services) => services.AddMudServices(options =>
    {
        var snackbars = options.SnackbarConfiguration;
        snackbars.PositionClass = Defaults.Classes.Position.BottomLeft;
        snackbars.ShowTransitionDuration = snackbars.HideTransitionDuration = 150;
        snackbars.MaximumOpacity = 100;
        snackbars.HideIcon = true;
    });
}
