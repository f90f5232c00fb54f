package dev.roscut.format.text;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A request's edges or terms in binary, since printing and parsing a million doubles takes seconds. */
public final class PackedRows {
    private static final int ROW_BYTES = 2 * Integer.BYTES + Double.BYTES;

    private PackedRows() {}

    /** Reads the list of blocks at the parser. */
    public static void read(JsonParser json, GraphDraft draft, boolean useWeights) throws IOException {
        Json.expect(json, JsonToken.START_ARRAY, "a list of strings in Base64");
        while (Json.nextElement(json)) {
            Json.expect(json, JsonToken.VALUE_STRING, "a string in Base64");
            ByteBuffer rows = ByteBuffer.wrap(json.getBinaryValue()).order(ByteOrder.LITTLE_ENDIAN);
            if (rows.remaining() % ROW_BYTES != 0) {
                throw new InputException("%s must hold whole rows of %d bytes", Json.path(json), ROW_BYTES);
            }
            while (rows.hasRemaining()) {
                int from = draft.node(rows.getInt());
                int to = draft.node(rows.getInt());
                double weight = rows.getDouble();
                if (!Double.isFinite(weight)) {
                    throw new InputException("%s holds %s, which is no finite number", Json.path(json), weight);
                }
                draft.edge(from, to, useWeights ? weight : 1);
            }
        }
    }
}
