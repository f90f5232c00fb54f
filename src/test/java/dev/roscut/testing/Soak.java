package dev.roscut.testing;

/** The {@code soak} profile makes the property tests long, and has the integration tests start a process for every command. */
public final class Soak {
    public static final boolean IS_ON = Boolean.getBoolean("roscut.soak");

    private Soak() {}

    /** A count or an effort: the whole under the profile, and otherwise a quarter. */
    public static int trials(int whole) {
        return IS_ON ? whole : (whole + 3) / 4;
    }
}
