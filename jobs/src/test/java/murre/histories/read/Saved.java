package murre.histories.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import murre.Analyses;
import murre.histories.settings.HistorySettings;
import murre.settings.AnalysisSource;
import murre.settings.DataLocation;
import murre.text.Decoding;
import murre.text.TextFile;

/** Files as bytes, and the data sets that they give. */
public final class Saved {
    private static final String MAIN = " xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
    private static final String KINDS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String TYPES = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    private Saved() {}

    static HistorySettings analysis(String settings) {
        return Analyses.settings(AnalysisSource.parse(settings, "a.conf", ""));
    }

    static DataSet read(String name, byte[] bytes, HistorySettings analysis) {
        return DataSet.of(
                name,
                TextFile.decode(
                                name,
                                bytes,
                                analysis.data()
                                        .table()
                                        .map(DataLocation::decoding)
                                        .orElse(Decoding.USUAL),
                                note -> {})
                        .text(),
                analysis);
    }

    static String fingerprint(String name, String text, String settings) {
        return read(name, text.getBytes(UTF_8), analysis(settings)).summary().fingerprint();
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    /** The rows of a sheet. Every value is text, unless it is already a cell. */
    public static String sheet(List<List<String>> rows) {
        StringBuilder xml = new StringBuilder();
        for (int i = 0; i < rows.size(); i++) {
            xml.append("<row r=\"").append(i + 1).append("\">");
            for (int j = 0; j < rows.get(i).size(); j++) {
                String value = rows.get(i).get(j);
                xml.append("<c r=\"" + (char) ('A' + j) + (i + 1) + "\"")
                        .append(value.contains("<v>") ? value : " t=\"inlineStr\"><is><t>" + value + "</t></is>")
                        .append("</c>");
            }
            xml.append("</row>");
        }
        return xml.toString();
    }

    /** A numeric cell. Style 0 is general, 1 is four digits with leading zeros, and 2 is a date. */
    static String number(String value, int style) {
        return " s=\"" + style + "\"><v>" + value + "</v>";
    }

    /** A workbook with the sheets s1, s2 and so on. Any that holds the word "stale" is hidden. */
    public static byte[] workbook(String... sheets) throws IOException {
        Map<String, String> parts = new TreeMap<>();
        StringBuilder names = new StringBuilder();
        StringBuilder links = new StringBuilder();
        for (int i = 1; i <= sheets.length; i++) {
            names.append("<sheet" + (sheets[i - 1].contains("stale") ? " state=\"hidden\"" : "") + " name=\"s" + i
                    + "\" sheetId=\"" + i + "\" r:id=\"r" + i + "\"/>");
            links.append("<Relationship Id=\"r" + i + "\" Type=\"" + KINDS + "/worksheet\" Target=\"worksheets/sheet"
                    + i + ".xml\"/>");
            parts.put(
                    "xl/worksheets/sheet" + i + ".xml",
                    "<worksheet" + MAIN + "><sheetData>" + sheets[i - 1] + "</sheetData></worksheet>");
        }
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName=\"/xl/workbook.xml\" ContentType=\"" + TYPES + "sheet.main+xml\"/>"
                        + "<Override PartName=\"/xl/styles.xml\" ContentType=\"" + TYPES + "styles+xml\"/></Types>");
        parts.put(
                "xl/workbook.xml",
                "<workbook" + MAIN + " xmlns:r=\"" + KINDS + "\"><sheets>" + names + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put(
                "xl/styles.xml",
                "<styleSheet" + MAIN + "><numFmts><numFmt numFmtId=\"164\" formatCode=\"0000\"/></numFmts><cellXfs>"
                        + "<xf numFmtId=\"0\"/><xf numFmtId=\"164\"/><xf numFmtId=\"14\"/></cellXfs></styleSheet>");
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(packed)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                ZipEntry entry = new ZipEntry(part.getKey());
                entry.setTime(0);
                out.putNextEntry(entry);
                out.write(part.getValue().getBytes(UTF_8));
            }
        }
        return packed.toByteArray();
    }
}
