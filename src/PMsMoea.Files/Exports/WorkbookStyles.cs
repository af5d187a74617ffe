using System.Xml.Linq;

namespace PMsMoea.Files.Exports;

internal static class WorkbookStyles
{
    /// <summary>Keeps text clear of the figure to its left.</summary>
    private const string Indented = "horizontal='left' indent='1'";

    /// <summary>A cell format for each <see cref="CellStyle"/>, in its order, so that a style's number is its format's.</summary>
    public static XElement Part() => XElement.Parse($"""
        <styleSheet xmlns="{WorkbookFile.Spreadsheet}">
          <numFmts count="3">
            <numFmt numFmtId="164" formatCode="0.0000%"/>
            <numFmt numFmtId="165" formatCode="#,##0.00####"/>
            <numFmt numFmtId="166" formatCode="yyyy\-mm\-dd"/>
          </numFmts>
          <fonts count="4">
            <font><sz val="11"/><name val="Calibri"/></font>
            <font><b/><sz val="16"/><name val="Calibri"/></font>
            <font><b/><sz val="11"/><color rgb="FFFFFFFF"/><name val="Calibri"/></font>
            <font><sz val="10"/><color rgb="FF5A6572"/><name val="Calibri"/></font>
          </fonts>
          <fills count="3">
            <fill><patternFill patternType="none"/></fill>
            <fill><patternFill patternType="gray125"/></fill>
            <fill><patternFill patternType="solid"><fgColor rgb="FF1C5D99"/></patternFill></fill>
          </fills>
          <borders count="1"><border/></borders>
          <cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
          <cellXfs>{string.Concat(Enum.GetValues<CellStyle>().Select(Format))}</cellXfs>
          <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
        </styleSheet>
        """);

    private static string Format(CellStyle style) => style switch
    {
        CellStyle.Empty => Format(),
        CellStyle.Plain => Format(isText: true, alignment: $"{Indented} vertical='top'"),
        CellStyle.Title => Format(isText: true, font: 1, alignment: Indented),
        CellStyle.Heading => Format(isText: true, font: 2, fill: 2, alignment: Indented),
        CellStyle.FigureHeading => Format(isText: true, font: 2, fill: 2, alignment: "horizontal='right'"),
        CellStyle.Note => Format(isText: true, font: 3, alignment: Indented),
        CellStyle.Paragraph => Format(isText: true, alignment: $"{Indented} vertical='top' wrapText='1'"),
        CellStyle.Percent => Format(number: 10),
        CellStyle.FinePercent => Format(number: 164),
        CellStyle.Decimal => Format(number: 4),
        CellStyle.Whole => Format(number: 3),
        CellStyle.Price => Format(number: 165),
        CellStyle.Date => Format(number: 166, alignment: Indented),
        _ => throw new ArgumentOutOfRangeException(nameof(style)),
    };

    /// <summary>The quote prefix keeps "=1+1" as text even after someone edits its cell.</summary>
    private static string Format(int number = 0, int font = 0, int fill = 0, bool isText = false, string alignment = "") =>
        $"<xf numFmtId='{number}' fontId='{font}' fillId='{fill}' borderId='0' xfId='0' quotePrefix='{(isText ? 1 : 0)}' "
        + $"applyNumberFormat='1' applyFont='1' applyFill='1' applyAlignment='1'><alignment {alignment}/></xf>";
}
