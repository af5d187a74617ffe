using MudBlazor;

namespace PMsMoea.Web.Shell;

/// <summary>
/// Both palettes go to the browser, which picks one by the root's <c>data-theme</c>, so that no page flashes the wrong one.
/// Every colour used for text has a contrast of at least 4.5 on the surfaces of its palette.
/// </summary>
internal static class Theme
{
    public static MudTheme Light { get; } = Scoped("root");

    public static MudTheme Dark { get; } = Scoped("root[data-theme=dark]");

    private static MudTheme Scoped(string scope) => new()
    {
        PseudoCss = new PseudoCss { Scope = scope },
        PaletteLight = LightPalette(),
        PaletteDark = DarkPalette(),
        Typography = Type(),
        LayoutProperties = new LayoutProperties { DefaultBorderRadius = "6px" },
    };

    private static PaletteLight LightPalette() => new()
    {
        Primary = "#1c5d99",
        Secondary = "#55616f",
        Tertiary = "#0f6e66",
        Info = "#1c5d99",
        Success = "#17693f",
        Warning = "#8a5300",
        Error = "#b3261e",
        Background = "#f5f6f8",
        BackgroundGray = "#eceff3",
        Surface = "#ffffff",
        TextPrimary = "#1a222c",
        TextSecondary = "#55616f",
        ActionDefault = "#55616f",
        LinesDefault = "#dde2e8",
        LinesInputs = "#8a95a3",
        TableLines = "#e7ebef",
        TableHover = "#f2f5f9",
        Divider = "#dde2e8",
    };

    private static PaletteDark DarkPalette()
    {
        const string ink = "#0e141b";
        const string pale = "#a3afbd";
        return new()
        {
            Primary = "#7fb6ea",
            PrimaryContrastText = ink,
            Secondary = pale,
            SecondaryContrastText = ink,
            Tertiary = "#6ccfc4",
            TertiaryContrastText = ink,
            Info = "#8fc0ee",
            InfoContrastText = ink,
            Success = "#7fd3a2",
            SuccessContrastText = ink,
            Warning = "#f0bd6a",
            WarningContrastText = ink,
            Error = "#f7a199",
            ErrorContrastText = ink,
            Background = "#11161d",
            BackgroundGray = "#232c37",
            Surface = "#1a212a",
            TextPrimary = "#e4e9ef",
            TextSecondary = pale,
            TextDisabled = "#6c7886",
            ActionDefault = pale,
            ActionDisabled = "#6c7886",
            LinesDefault = "#2e3845",
            LinesInputs = "#6c7886",
            TableLines = "#29323e",
            TableHover = "#212a35",
            Divider = "#2e3845",
        };
    }

    private static Typography Type()
    {
        var type = new Typography();
        BaseTypography[] all =
        [
            type.Default, type.H1, type.H2, type.H3, type.H4, type.H5, type.H6, type.Subtitle1, type.Subtitle2,
            type.Body1, type.Body2, type.Button, type.Caption, type.Overline,
        ];
        foreach (var style in all)
        {
            style.FontFamily = ["-apple-system", "BlinkMacSystemFont", "Segoe UI", "Roboto", "Noto Sans", "Liberation Sans", "system-ui", "sans-serif"];
            style.LetterSpacing = "normal";
        }

        (BaseTypography Style, string Size)[] headings =
        [
            (type.H1, "1.5rem"), (type.H2, "1.0625rem"), (type.H3, "0.9375rem"), (type.H4, "1.5rem"), (type.H5, "1.25rem"), (type.H6, "1.0625rem"),
        ];
        foreach (var (style, size) in headings)
        {
            (style.FontSize, style.FontWeight, style.LineHeight) = (size, "600", "1.3");
        }

        type.Body1.FontSize = type.Subtitle1.FontSize = "0.875rem";
        (type.Button.TextTransform, type.Button.FontWeight) = ("none", "600");
        return type;
    }
}
