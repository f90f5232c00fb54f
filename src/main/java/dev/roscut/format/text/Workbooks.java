package dev.roscut.format.text;

import dev.roscut.format.graphs.WeightNames;
import dev.roscut.graph.InputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Turns one sheet of an .xlsx workbook into a table, line for row, which is then read like any other. */
final class Workbooks {
    private static final int MOST_ROWS = 1 << 20;

    private Workbooks() {}

    static Source asTable(Source source, @Nullable String wanted, long mostBytes) {
        return source.readBytes(bytes -> {
            try (ReadableWorkbook workbook = new ReadableWorkbook(bytes)) {
                List<Sheet> sheets = workbook.getSheets().toList();
                Sheet sheet = choose(sheets, wanted);
                Source table = source.holdingTable(copy(sheet, firstColumn(sheet), mostBytes));
                return wanted != null || sheets.size() == 1
                        ? table
                        : table.noting("of the sheets " + names(sheets) + ", " + InputException.quote(sheet.getName())
                                + " was read; --sheet changes that");
            } catch (InputException clear) {
                throw clear;
            } catch (RuntimeException | IOException damaged) {
                // The library trusts a workbook's references and numbers, and fails in many ways where they are wrong.
                throw new InputException("%s is a damaged workbook; open it, and save it again", source.name());
            }
        });
    }

    private static Sheet choose(List<Sheet> sheets, @Nullable String wanted) {
        if (wanted == null) {
            return sheets.stream()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .findFirst()
                    .orElseThrow(() -> new InputException("the workbook has no visible sheet"));
        }
        return sheets.stream()
                .filter(sheet -> sheet.getName().strip().equalsIgnoreCase(wanted))
                .findFirst()
                .or(() -> sheets.stream()
                        .filter(sheet -> wanted.equals(String.valueOf(sheet.getIndex() + 1)))
                        .findFirst())
                .orElseThrow(() -> new InputException(
                        "the workbook has no sheet %s, only %s", InputException.quote(wanted), names(sheets)));
    }

    private static String names(List<Sheet> sheets) {
        return WeightNames.describe(sheets.stream().map(Sheet::getName).toList());
    }

    /** A table need not start in column A. A title that stands alone in its row has no say. */
    private static int firstColumn(Sheet sheet) throws IOException {
        try (Stream<Row> rows = sheet.openStream()) {
            return rows.limit(100)
                    .map(row -> row.stream()
                            .filter(cell -> !text(cell).isEmpty())
                            .limit(2)
                            .toList())
                    .filter(cells -> cells.size() == 2)
                    .mapToInt(cells -> cells.get(0).getColumnIndex())
                    .min()
                    .orElse(0);
        }
    }

    private static Table copy(Sheet sheet, int firstColumn, long mostBytes) throws IOException {
        Table table = new Table(mostBytes);
        try (Stream<Row> rows = sheet.openStream()) {
            rows.forEach(row -> {
                while (table.lines() < Math.min(MOST_ROWS, row.getRowNum() - 1)) {
                    table.endRow();
                }
                int first = row.stream()
                        .filter(cell -> !text(cell).isEmpty())
                        .mapToInt(Cell::getColumnIndex)
                        .findFirst()
                        .orElse(row.getCellCount());
                for (int column = Math.min(first, firstColumn);
                        first < row.getCellCount() && column < row.getCellCount();
                        column++) {
                    table.add(text(row.getCell(column)));
                }
                table.endRow();
            });
        }
        return table;
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null || cell.getValue() == null) {
            return "";
        }
        if (cell.getType() == CellType.ERROR) {
            throw new InputException(
                    "cell %s holds the error %s", cell.getAddress(), InputException.quote(cell.getValue()));
        }
        // A workbook stores 17 digits, of which a user typed the fewest that mean the same.
        return cell.getValue() instanceof BigDecimal number && Double.isFinite(number.doubleValue())
                ? Numbers.print(number.doubleValue())
                : cell.getValue().toString().strip();
    }
}
