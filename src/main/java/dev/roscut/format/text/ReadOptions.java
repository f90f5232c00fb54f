package dev.roscut.format.text;

import dev.roscut.format.Format;
import dev.roscut.graph.Duplicates;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Kind;
import dev.roscut.graph.Modularity;
import dev.roscut.graph.Sense;
import dev.roscut.support.Limits;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * How to read a graph. What is null is detected.
 *
 * @param weight the weight's column or attribute: a name, a column number from 1, or "none"
 * @param header whether an edge list's first row names its columns
 * @param decimalComma whether a comma in a weight is the decimal mark
 * @param sheet a workbook's sheet, by name or by number from 1
 * @param columns an edge list's two node columns, each a name or a number from 1
 */
public record ReadOptions(
        @Nullable Format format,
        Duplicates duplicates,
        @Nullable String weight,
        @Nullable Boolean header,
        @Nullable Boolean decimalComma,
        @Nullable Charset encoding,
        @Nullable String sheet,
        @Nullable String delimiter,
        @Nullable String columns,
        Meaning meaning,
        Limits limits) {
    /** What the numbers mean. What is null is the file's to say. */
    public record Meaning(@Nullable Kind kind, @Nullable Sense sense, boolean negated) {
        public boolean isModel() {
            return kind != null && kind.isModel();
        }

        /** Turns the weights' signs and sets the sense, unless that has been done. */
        public Graph applyTo(Graph graph) {
            if (graph.model().isPresent() && negated) {
                throw new InputException("negate is for a graph; to turn a model round, set its sense");
            }
            if (graph.model().isEmpty() && sense != null) {
                throw new InputException(
                        "sense is for a QUBO or Ising model, and this was read as a graph; see problem, format and negate");
            }
            if (kind == Kind.MODULARITY) {
                return Modularity.checked(graph, negated);
            }
            return negated ? graph.negated() : sense != null ? graph.with(sense) : graph.seekingCommunities(false);
        }
    }

    public static ReadOptions detecting(Limits limits) {
        return new ReadOptions(
                null,
                Duplicates.AUTO,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                new Meaning(null, null, false),
                limits);
    }

    public ReadOptions withDecimalComma(boolean comma) {
        return new ReadOptions(
                format, duplicates, weight, header, comma, encoding, sheet, delimiter, columns, meaning, limits);
    }
}
