package dev.roscut.format.tables;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes sheets of cells as an .xlsx file. A string stays text, whatever it starts with. */
public final class WorkbookWriter {
    /** Of a sheet, its header included. */
    public static final int MOST_ROWS = 1 << 20;

    /** Larger whole numbers lose digits in a spreadsheet. */
    private static final long MOST_EXACT = 999_999_999_999_999L;

    /** The first row is the header. */
    public record Sheet(String name, Stream<List<Object>> rows) {}

    private WorkbookWriter() {}

    public static byte[] of(List<Sheet> sheets) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "roscut", null)) {
            for (Sheet sheet : sheets) {
                fill(workbook.newWorksheet(sheet.name), sheet.rows.iterator());
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    private static void fill(Worksheet sheet, Iterator<List<Object>> rows) {
        for (int row = 0; rows.hasNext(); row++) {
            List<Object> cells = rows.next();
            for (int column = 0; column < cells.size(); column++) {
                Object cell = cells.get(column);
                if (cell instanceof Number number
                        && !(cell instanceof Long whole && (whole > MOST_EXACT || whole < -MOST_EXACT))) {
                    sheet.value(row, column, number);
                } else if (!cell.toString().isEmpty()) {
                    sheet.value(row, column, cell.toString());
                }
            }
        }
        sheet.freezePane(0, 1);
    }
}
