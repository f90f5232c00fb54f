package dev.roscut.format.text;

import dev.roscut.graph.LimitException;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** Cells that came from something other than a text table, written as tab-separated UTF-8. */
final class Table {
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\"\t]|^[#%/]");

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final long mostBytes;
    private boolean rowBegun;
    private long lines;

    Table(long mostBytes) {
        this.mostBytes = mostBytes;
    }

    void add(String cell) {
        String flat = cell.replace('\n', ' ').replace('\r', ' ').replace('\0', ' ');
        String written = NEEDS_QUOTES.matcher(flat).find() ? '"' + flat.replace("\"", "\"\"") + '"' : flat;
        write(rowBegun ? "\t" + written : written);
        rowBegun = true;
    }

    void endRow() {
        write("\n");
        rowBegun = false;
        lines++;
    }

    long lines() {
        return lines;
    }

    byte[] bytes() {
        return bytes.toByteArray();
    }

    private void write(String text) {
        bytes.writeBytes(text.getBytes(StandardCharsets.UTF_8));
        if (bytes.size() > mostBytes / 2) {
            throw new LimitException("as text, the table is past the limit of %d MiB", mostBytes >> 21);
        }
    }
}
