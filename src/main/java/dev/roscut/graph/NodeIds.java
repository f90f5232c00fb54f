package dev.roscut.graph;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToIntFunction;

/** The id that the input gave each node: a Long or a String. No two have the same text. */
public sealed interface NodeIds {
    Object get(int node);

    /** Finds a node by its id's text, or gives -1. Making one may take a pass over the nodes. */
    ToIntFunction<String> finder();

    /** The same, but it also finds a number that was written as R or pandas write one, such as 1e+05 or 7.0. */
    default ToIntFunction<String> lenientFinder() {
        ToIntFunction<String> exact = finder();
        return text -> {
            int node = exact.applyAsInt(text);
            return node >= 0 ? node : exact.applyAsInt(unpadded(text));
        };
    }

    /** Without the ".0" that a spreadsheet may put behind a whole number. */
    static String unpadded(String text) {
        return canonical(text).replaceFirst("^(-?\\d+)\\.0$", "$1");
    }

    /** Whether the text is how a long is printed, so that "007" and "+7" stay names. */
    static boolean isNumber(String text) {
        int first = text.startsWith("-") ? 1 : 0;
        int digits = text.length() - first;
        if (digits < 1 || digits > 19 || (text.charAt(first) == '0' && text.length() > 1)) {
            return false;
        }
        for (int at = first; at < text.length(); at++) {
            if (text.charAt(at) < '0' || text.charAt(at) > '9') {
                return false;
            }
        }
        return digits < 19 || text.substring(first).compareTo(String.valueOf(Long.MAX_VALUE)) <= 0;
    }

    /** The one spelling of all that mean the same: Unicode's composed form, and 100000 for R's 1e+05. */
    static String canonical(String text) {
        if (text.indexOf('+') > 0 && text.matches("-?\\d(\\.\\d{1,30})?[eE]\\+(0\\d|1[0-7])")) {
            BigDecimal value = new BigDecimal(text).stripTrailingZeros();
            return value.scale() <= 0 ? value.toPlainString() : text;
        }
        return composed(text);
    }

    static String composed(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) > 0x7f) {
                return Normalizer.normalize(text, Normalizer.Form.NFC);
            }
        }
        return text;
    }

    static boolean areDistinct(Collection<String> names) {
        return names.stream().map(NodeIds::canonical).distinct().count() == names.size();
    }

    /** The numbers from 1 to {@code count}. */
    record Counted(int count) implements NodeIds {
        @Override
        public Object get(int node) {
            return node + 1L;
        }

        @Override
        public ToIntFunction<String> finder() {
            return text -> {
                long number = isNumber(text) ? Long.parseLong(text) : 0;
                return number >= 1 && number <= count ? (int) number - 1 : -1;
            };
        }
    }

    /** Any numbers, in rising order. */
    record Sorted(long[] numbers) implements NodeIds {
        @Override
        public Object get(int node) {
            return numbers[node];
        }

        @Override
        public ToIntFunction<String> finder() {
            return text -> isNumber(text) ? Math.max(-1, Arrays.binarySearch(numbers, Long.parseLong(text))) : -1;
        }
    }

    /** Names, perhaps with numbers among them, in the order in which they came. */
    record Listed(Object[] ids) implements NodeIds {
        @Override
        public Object get(int node) {
            return ids[node];
        }

        @Override
        public ToIntFunction<String> finder() {
            Map<String, Integer> nodes = new HashMap<>();
            for (int node = 0; node < ids.length; node++) {
                nodes.put(composed(ids[node].toString()), node);
            }
            return text -> nodes.getOrDefault(composed(text), -1);
        }
    }
}
