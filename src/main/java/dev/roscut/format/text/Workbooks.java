package dev.roscut.format.text;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.format.graphs.WeightNames;
import dev.roscut.graph.InputException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * Turns one sheet of an .xlsx workbook into a table, line for row, which is then read like any other. Dates, errors and
 * formulas without a value become text, so they are refused where a number is needed, and do no harm elsewhere.
 */
public final class Workbooks {
    private static final int MOST_ROWS = 1 << 20;
    private static final double DAYS_TO_THE_YEAR_10000 = 2_958_466;
    private static final String UNCALCULATED = "#formula without a value in ";
    private static final Pattern FAULT =
            Pattern.compile("#(N/A|(REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC)!|NAME\\?)|" + UNCALCULATED + "\\w*+");
    private static final Pattern ADDRESS = Pattern.compile("([A-Z]{1,3})\\d++");
    private static final Pattern DATE_FORMAT = Pattern.compile("1[4-7]|22|2[7-9]|3[0-16]|5[0-8]");
    private static final Pattern DATE_CODE = Pattern.compile("(?i)(?:\"[^\"]*+\"|\\[[^]]*+]|[\\\\_*].|[^dy])*+[dy].*");
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private record Sheet(String name, String part, boolean visible, int number) {}

    private final Map<String, Source> parts;
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<String> strings = new ArrayList<>();
    private final List<Boolean> dateStyles = new ArrayList<>();
    private LocalDateTime epoch = LocalDate.of(1899, 12, 30).atStartOfDay();

    /** Libraries that cannot calculate ask for this, and store a 0 for each formula. */
    private boolean awaitsCalculation;

    private Workbooks(Map<String, Source> parts) {
        this.parts = parts;
    }

    /** Whether a cell shows a failed or missing calculation, here or in a CSV file that a spreadsheet wrote. */
    public static boolean isFault(String cell) {
        return cell.startsWith("#") && FAULT.matcher(cell).matches();
    }

    /** The parts are the archive's files, by name. */
    static Source asTable(Source source, Map<String, Source> parts, @Nullable String wanted, long mostBytes) {
        Workbooks book = new Workbooks(parts);
        try {
            book.readIndex();
            Sheet sheet = book.choose(wanted);
            Source table = source.holdingTable(book.copy(sheet, mostBytes));
            return wanted != null || book.sheets.size() == 1
                    ? table
                    : table.noting("of the sheets " + book.names() + ", " + quote(sheet.name)
                            + " was read; --sheet changes that");
        } catch (NumberFormatException | IndexOutOfBoundsException | DateTimeException | ArithmeticException damaged) {
            throw new InputException("%s is a damaged workbook; open it, and save it again", source.name());
        }
    }

    private interface Visitor {
        void start(Xml xml) throws XMLStreamException;
    }

    private void visit(String part, Visitor visitor) {
        Optional.ofNullable(parts.get(part))
                .ifPresent(found -> Xml.read(found, xml -> {
                    while (xml.next()) {
                        if (xml.isStart()) {
                            visitor.start(xml);
                        }
                    }
                    return true;
                }));
    }

    private void readIndex() {
        Map<String, String> targets = new HashMap<>();
        visit("xl/_rels/workbook.xml.rels", xml -> {
            String type = xml.optional("Type", "").replaceFirst(".*/", "");
            targets.put(
                    type.equals("worksheet") ? xml.optional("Id", "") : type,
                    "xl/" + xml.optional("Target", "").replaceFirst("^/?xl/", ""));
        });
        int[] tabs = {0};
        visit("xl/workbook.xml", xml -> {
            tabs[0] += xml.name().equals("sheet") ? 1 : 0;
            String part = targets.get(xml.optional("id", "none"));
            if (xml.name().equals("sheet") && part != null) {
                sheets.add(new Sheet(
                        xml.required("name"),
                        part,
                        xml.optional("state", "visible").equals("visible"),
                        tabs[0]));
            }
            awaitsCalculation |= xml.optional("fullCalcOnLoad", "").matches("1|true");
            epoch = xml.optional("date1904", "").matches("1|true")
                    ? LocalDate.of(1904, 1, 1).atStartOfDay()
                    : epoch;
        });
        visit(targets.getOrDefault("sharedStrings", "xl/sharedStrings.xml"), xml -> {
            if (xml.name().equals("si")) {
                strings.add(inside(xml).getOrDefault("t", ""));
            }
        });
        Map<String, String> codes = new HashMap<>();
        boolean[] ofCells = {false};
        visit(targets.getOrDefault("styles", "xl/styles.xml"), xml -> {
            String id = xml.optional("numFmtId", "");
            ofCells[0] = xml.depth() == 2 ? xml.name().equals("cellxfs") : ofCells[0];
            if (xml.name().equals("numfmt")) {
                codes.putIfAbsent(id, xml.optional("formatCode", ""));
            } else if (ofCells[0] && xml.name().equals("xf")) {
                dateStyles.add(
                        codes.containsKey(id)
                                ? DATE_CODE.matcher(codes.getOrDefault(id, "")).matches()
                                : DATE_FORMAT.matcher(id).matches());
            }
        });
    }

    private Sheet choose(@Nullable String wanted) {
        return sheets.stream()
                .filter(sheet ->
                        wanted == null ? sheet.visible : sheet.name.strip().equalsIgnoreCase(wanted))
                .findFirst()
                .or(() -> sheets.stream()
                        .filter(sheet -> String.valueOf(sheet.number).equals(wanted))
                        .findFirst())
                .orElseThrow(() -> wanted == null
                        ? new InputException("the workbook has no visible sheet")
                        : new InputException("the workbook has no sheet %s, only %s", quote(wanted), names()));
    }

    private String names() {
        return WeightNames.describe(sheets.stream().map(Sheet::name).toList());
    }

    /** A table need not start in column A. A title that stands alone in its row has no say. */
    private Table copy(Sheet sheet, long mostBytes) {
        int[] firstColumn = {Integer.MAX_VALUE};
        forEachRow(
                sheet,
                (row, cells) -> firstColumn[0] =
                        Math.min(firstColumn[0], cells.size() > 1 ? cells.firstKey() : Integer.MAX_VALUE));
        Table table = new Table(mostBytes);
        forEachRow(sheet, (row, cells) -> {
            while (table.lines() < Math.min(MOST_ROWS, row - 1)) {
                table.endRow();
            }
            IntStream.rangeClosed(Math.min(cells.firstKey(), firstColumn[0]), cells.lastKey())
                    .forEach(column -> table.add(cells.getOrDefault(column, "")));
            table.endRow();
        });
        return table;
    }

    /** Each row's number, and those of its cells that hold anything, by column. */
    private void forEachRow(Sheet sheet, BiConsumer<Integer, SortedMap<Integer, String>> action) {
        SortedMap<Integer, String> cells = new TreeMap<>();
        int[] place = {0, 0};
        Runnable endRow = () -> {
            if (!cells.isEmpty()) {
                action.accept(place[0], cells);
            }
            cells.clear();
            place[1] = 0;
        };
        visit(sheet.part, xml -> {
            if (xml.name().equals("row")) {
                endRow.run();
                place[0] = Integer.parseInt(xml.optional("r", String.valueOf(place[0] + 1)));
            } else if (xml.name().equals("c")) {
                Matcher address = ADDRESS.matcher(xml.optional("r", ""));
                place[1] = address.matches()
                        ? address.group(1).chars().reduce(0, (column, letter) -> 26 * column + letter - 'A' + 1)
                        : place[1] + 1;
                cells.put(place[1], text(xml).strip());
                cells.remove(place[1], "");
            }
        });
        endRow.run();
    }

    private String text(Xml xml) throws XMLStreamException {
        String address = xml.optional("r", "");
        String type = xml.optional("t", "n");
        int style = Integer.parseInt(xml.optional("s", "0"));
        Map<String, String> inside = inside(xml);
        String value = inside.getOrDefault("v", inside.getOrDefault("t", "")).strip();
        if (inside.containsKey("f")
                && (value.isEmpty() ? !type.equals("str") : awaitsCalculation && value.equals("0"))) {
            return UNCALCULATED + address;
        }
        if (value.isEmpty() || !type.equals("n")) {
            return type.equals("s") && !value.isEmpty()
                    ? strings.get(Integer.parseInt(value))
                    : type.equals("b") ? String.valueOf(value.equals("1")) : value;
        }
        // A workbook stores 17 digits, of which a user typed the fewest that mean the same.
        double number = Double.parseDouble(value);
        return style < dateStyles.size() && dateStyles.get(style) && Math.abs(number) < DAYS_TO_THE_YEAR_10000
                ? epoch.plusSeconds(Math.round(86_400 * number)).toString().replace("T00:00", "")
                : Double.isFinite(number) ? Numbers.print(number) : value;
    }

    /** The texts of an element's values, formulas and runs of text, by their tags. Phonetic runs are left out. */
    private static Map<String, String> inside(Xml xml) throws XMLStreamException {
        Map<String, String> texts = new HashMap<>();
        for (int depth = xml.depth(); xml.depth() >= depth && xml.next(); ) {
            String tag = xml.name();
            if (xml.isStart() && List.of("v", "f", "t", "rph").contains(tag)) {
                texts.merge(
                        tag,
                        ESCAPE.matcher(xml.rawContent())
                                .replaceAll(found -> Matcher.quoteReplacement(
                                        Character.toString(Integer.parseInt(found.group(1), 16)))),
                        String::concat);
            }
        }
        return texts;
    }
}
