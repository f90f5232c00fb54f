package dev.roscut.engine.option;

/**
 * One row of the {@link OptionTable}.
 *
 * @param name in JSON and in a query
 * @param flag on the command line, followed by a label for its value; a switch that starts with "--no-" sets false
 */
public record Option<T>(String name, String flag, Reach reach, Type<T> type, String description) {
    /** Who may set an option, and who needs to know. */
    public enum Reach {
        /** Any interface sets it, and remote shards are sent it. */
        SOLVING,
        /** Any interface sets it. It is spent once the graph has been read. */
        READING,
        /** It is about the machine that solves, so only flags and the library set it. */
        LOCAL
    }

    public String flagName() {
        return flag.split(" ", -1)[0];
    }

    /** Empty for a switch. */
    public String valueLabel() {
        return flag.substring(flagName().length()).strip();
    }
}
