using System.IO.Compression;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace PMsMoea.Files.Exports;

/// <summary>
/// Writes .xlsx a row at a time. ClosedXML holds every cell first, which for 2,000 portfolios of 1,300 assets
/// takes over ten seconds and half a gigabyte.
/// </summary>
internal static class WorkbookFile
{
    public const string Spreadsheet = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string PartType = "application/vnd.openxmlformats-officedocument.spreadsheetml";

    public static byte[] Write(IReadOnlyList<Sheet> sheets)
    {
        string[] paths = [.. sheets.Select((_, i) => $"worksheets/sheet{i + 1}.xml")];
        using var bytes = new MemoryStream();
        using (var package = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            Add(package, "[Content_Types].xml", ContentTypes(paths).WriteTo);
            Add(package, "_rels/.rels", Links([("officeDocument", "xl/workbook.xml")]).WriteTo);
            Add(package, "xl/workbook.xml", Workbook(sheets).WriteTo);
            Add(package, "xl/_rels/workbook.xml.rels", Links([.. paths.Select(path => ("worksheet", path)), ("styles", "styles.xml")]).WriteTo);
            Add(package, "xl/styles.xml", WorkbookStyles.Part().WriteTo);
            foreach (var (sheet, path) in sheets.Zip(paths))
            {
                Add(package, $"xl/{path}", xml => new SheetWriter(xml).Write(sheet));
            }
        }

        return bytes.ToArray();
    }

    private static void Add(ZipArchive package, string path, Action<XmlWriter> write)
    {
        var settings = new XmlWriterSettings { Encoding = new UTF8Encoding(false), CloseOutput = true };
        using var xml = XmlWriter.Create(package.CreateEntry(path, CompressionLevel.Fastest).Open(), settings);
        xml.WriteStartDocument(standalone: true);
        write(xml);
    }

    private static XElement ContentTypes(string[] sheets)
    {
        XNamespace types = "http://schemas.openxmlformats.org/package/2006/content-types";
        XElement Default(string extension, string type) => new(types + "Default", new XAttribute("Extension", extension), new XAttribute("ContentType", type));
        XElement Part(string path, string type) => new(types + "Override", new XAttribute("PartName", $"/xl/{path}"), new XAttribute("ContentType", $"{PartType}.{type}+xml"));
        return new XElement(
            types + "Types",
            Default("rels", "application/vnd.openxmlformats-package.relationships+xml"),
            Default("xml", "application/xml"),
            Part("workbook.xml", "sheet.main"),
            Part("styles.xml", "styles"),
            sheets.Select(path => Part(path, "worksheet")));
    }

    private static XElement Links((string Type, string Target)[] links)
    {
        XNamespace package = "http://schemas.openxmlformats.org/package/2006/relationships";
        return new XElement(package + "Relationships", links.Select((link, i) => new XElement(
            package + "Relationship", new XAttribute("Id", $"rId{i + 1}"), new XAttribute("Type", $"{Relationships}/{link.Type}"), new XAttribute("Target", link.Target))));
    }

    private static XElement Workbook(IReadOnlyList<Sheet> sheets)
    {
        XNamespace main = Spreadsheet;
        return new XElement(
            main + "workbook",
            new XAttribute(XNamespace.Xmlns + "r", Relationships),
            new XElement(main + "bookViews", new XElement(main + "workbookView")),
            new XElement(main + "sheets", sheets.Select((sheet, i) => new XElement(
                main + "sheet", new XAttribute("name", sheet.Name), new XAttribute("sheetId", i + 1), new XAttribute(XName.Get("id", Relationships), $"rId{i + 1}")))));
    }
}
