package dev.roscut.graph;

/** The input is past a size limit, which the message names. */
@Api
public final class LimitException extends InputException {
    private static final long serialVersionUID = 1L;

    /** Takes a {@link String#format} pattern and its values. */
    @Internal
    public LimitException(String pattern, Object... values) {
        super(pattern, values);
    }
}
