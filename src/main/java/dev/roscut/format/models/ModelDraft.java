package dev.roscut.format.models;

import dev.roscut.format.text.Names;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.graph.Duplicates;
import dev.roscut.graph.Graph;
import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Kind;
import dev.roscut.graph.Sense;
import org.jspecify.annotations.Nullable;

/**
 * A QUBO or Ising model as a reader has collected it.
 *
 * @param kind nothing where the file does not say
 */
public record ModelDraft(GraphDraft terms, @Nullable Kind kind, Sense sense, double offset) {
    /** The options may say what the file does not, and overrule its sense. */
    public Graph finish(ReadOptions options) {
        if (options.duplicates() == Duplicates.ONCE || options.duplicates() == Duplicates.ERROR) {
            throw new InputException("a model's repeated terms always add, so duplicates must be auto or sum");
        }
        ReadOptions.Meaning meaning = options.meaning();
        Kind asked = meaning.kind();
        if (kind != null && asked != null && asked != kind) {
            throw new InputException(
                    "the input says that its problem is %s, but the option says %s", Names.of(kind), Names.of(asked));
        }
        Kind known = kind != null ? kind : asked;
        if (known == null || !known.isModel()) {
            throw new InputException(
                    "the input does not say whether its variables are bits or spins; say --problem qubo or --problem ising");
        }
        return meaning.applyTo(terms.finish(known, sense, offset));
    }

    static InputException higherOrder(String place) {
        return new InputException(
                "%s: a term of three variables or more makes a model of higher order, which is not read; reduce it to a quadratic one",
                place);
    }
}
