package dev.roscut.format;

import dev.roscut.graph.Duplicates;
import dev.roscut.host.Limits;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * How to read a graph. What is null is detected.
 *
 * @param weight the weight's column or attribute: a name, a column number from 1, or "none"
 * @param header whether an edge list's first row names its columns
 * @param decimalComma whether a comma in a weight is the decimal mark
 * @param sheet a workbook's sheet, by name or by number from 1
 */
public record ReadOptions(
        @Nullable Format format,
        Duplicates duplicates,
        @Nullable String weight,
        @Nullable Boolean header,
        @Nullable Boolean decimalComma,
        @Nullable Charset encoding,
        @Nullable String sheet,
        Limits limits) {

    public static ReadOptions detecting(Limits limits) {
        return new ReadOptions(null, Duplicates.AUTO, null, null, null, null, null, limits);
    }

    ReadOptions with(@Nullable String otherWeight, @Nullable Boolean otherHeader) {
        return new ReadOptions(format, duplicates, otherWeight, otherHeader, decimalComma, encoding, sheet, limits);
    }

    ReadOptions withDecimalComma(boolean comma) {
        return new ReadOptions(format, duplicates, weight, header, comma, encoding, sheet, limits);
    }
}
