package dev.roscut.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roscut.format.text.Delimiters;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Rows;
import dev.roscut.support.Limits;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.QuoteMode;
import org.junit.jupiter.api.Test;

class RowsTest {
    private static final List<String> PIECES =
            List.of("a", "7", " ", ",", ";", "\t", "\"", "\"\"", "\n", "\r", "\r\n", "#", "\u00e9");

    @Test
    void whatALibraryWritesComesBackTheSame() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 2000; trial++) {
            char delimiter = ",;\t".charAt(trial % 3);
            List<List<String>> rows =
                    Stream.generate(() -> row(random)).limit(3).toList();
            StringBuilder text = new StringBuilder();
            new CSVPrinter(
                            text,
                            CSVFormat.DEFAULT
                                    .builder()
                                    .setDelimiter(delimiter)
                                    .setQuoteMode(random.nextBoolean() ? QuoteMode.ALL : QuoteMode.MINIMAL)
                                    .setRecordSeparator(
                                            List.of("\n", "\r\n", "\r").get(random.nextInt(3)))
                                    .get())
                    .printRecords(rows);
            assertThat(read(text.toString(), delimiter))
                    .extracting(Rows.Row::fields)
                    .as(text.toString())
                    .isEqualTo(rows);
        }
    }

    @Test
    void rowsKnowTheirLinesAndLoseTheirPadding() throws IOException {
        assertThat(read(" a , \"b\nc\" ,,\n\n,,\n\"#d\",\"e\"f\n#g,h", ','))
                .containsExactly(
                        new Rows.Row(1, List.of("a", "b\nc"), false),
                        new Rows.Row(5, List.of("#d", "ef"), false),
                        new Rows.Row(6, List.of("#g", "h"), true));
        assertThatThrownBy(() -> read("a,b\nc,\"d\ne,f\n", ',')).hasMessage("line 2: a quoted field is not closed");
    }

    @Test
    void aStrayQuoteSwallowsNoRows() throws IOException {
        assertThat(read("# sizes,\"big\nb,c\n\"d\",e", ','))
                .extracting(Rows.Row::marked)
                .containsExactly(true, false, false);
        assertThatThrownBy(() -> read("a,b\n\"b,c\nc,d\n\"d\",e", ','))
                .hasMessage("line 2: a quoted field is not closed");
    }

    @Test
    void aNameOfTwoLinesDoesNotHideTheTabs() {
        assertThat(Delimiters.of(List.of("source\ttarget\tweight", "\"New", "York\"\tb\t7", "b\tc\t4")))
                .isEqualTo('\t');
    }

    private static List<String> row(Random random) {
        Stream<String> fields = Stream.generate(() -> random.ints(random.nextInt(4), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(Collectors.joining()));
        return Stream.concat(fields.limit(random.nextInt(4)), Stream.of("last")).toList();
    }

    private static List<Rows.Row> read(String text, char delimiter) throws IOException {
        List<Rows.Row> rows = new ArrayList<>();
        Rows.forEach(new StringReader(text), delimiter, ReadOptions.detecting(Limits.configured()), rows::add);
        return rows;
    }
}
