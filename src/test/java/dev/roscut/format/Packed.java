package dev.roscut.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.roscut.format.text.Numbers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Writes archives and workbooks. */
public final class Packed {
    private static final String SCHEMAS = "http://schemas.openxmlformats.org/";

    private Packed() {}

    public static byte[] zip(Map<String, byte[]> files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue());
            }
        }
        return bytes.toByteArray();
    }

    static byte[] tar(Map<String, byte[]> files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                TarArchiveEntry entry = new TarArchiveEntry(file.getKey());
                entry.setSize(file.getValue().length);
                entry.setModTime(0);
                tar.putArchiveEntry(entry);
                tar.write(file.getValue());
                tar.closeArchiveEntry();
            }
        }
        return bytes.toByteArray();
    }

    static byte[] bzip2(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new BZip2CompressorOutputStream(bytes, 1)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    static byte[] xz(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new XZOutputStream(bytes, new LZMA2Options(0))) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    /**
     * Each sheet is rows parted by ~, of cells parted by commas. A cell that starts with = is a formula's value, one
     * with @ a date, and one with # an error.
     */
    public static Map<String, byte[]> workbookParts(Map<String, String> sheets) {
        Map<String, byte[]> parts = new LinkedHashMap<>();
        StringBuilder listed = new StringBuilder();
        StringBuilder related = new StringBuilder();
        new TreeMap<>(sheets).forEach((name, rows) -> {
            int number = parts.size() + 1;
            listed.append("<sheet name='%s' sheetId='%d' r:id='r%2$d'/>".formatted(name, number));
            related.append(
                    "<Relationship Id='r%d' Target='worksheets/sheet%1$d.xml' Type='%sofficeDocument/2006/relationships/worksheet'/>"
                            .formatted(number, SCHEMAS));
            parts.put("xl/worksheets/sheet" + number + ".xml", sheet(rows).getBytes(UTF_8));
        });
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='%sofficeDocument/2006/relationships'><sheets>%s</sheets></workbook>"
                        .formatted(SCHEMAS, listed)
                        .getBytes(UTF_8));
        parts.put("xl/_rels/workbook.xml.rels", ("<Relationships>" + related + "</Relationships>").getBytes(UTF_8));
        parts.put(
                "[Content_Types].xml",
                ("<Types><Override PartName='/xl/workbook.xml' ContentType='application/vnd.openxmlformats-officedocument"
                                + ".spreadsheetml.sheet.main+xml'/></Types>")
                        .getBytes(UTF_8));
        parts.put(
                "xl/styles.xml",
                "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></styleSheet>".getBytes(UTF_8));
        return parts;
    }

    private static String sheet(String text) {
        StringBuilder xml = new StringBuilder("<worksheet><sheetData>");
        String[] rows = text.split("~", -1);
        for (int row = 0; row < rows.length; row++) {
            String[] cells = rows[row].split(",", -1);
            xml.append(rows[row].isEmpty() ? "" : "<row r='" + (row + 1) + "'>");
            for (int column = 0; column < cells.length; column++) {
                xml.append(
                        cells[column].isEmpty()
                                ? ""
                                : "<c r='%c%d'%s</c>".formatted('A' + column, row + 1, cell(cells[column])));
            }
            xml.append(rows[row].isEmpty() ? "" : "</row>");
        }
        return xml + "</sheetData></worksheet>";
    }

    private static String cell(String text) {
        if (text.startsWith("@")) {
            return " s='1'><v>" + text.substring(1) + "</v>";
        }
        if (text.startsWith("=")) {
            return "><f>1+1</f><v>" + text.substring(1) + "</v>";
        }
        if (text.equals("#N/A")) {
            return " t='e'><v>#N/A</v>";
        }
        return Numbers.isDecimal(text) ? "><v>" + text + "</v>" : " t='inlineStr'><is><t>" + text + "</t></is>";
    }
}
