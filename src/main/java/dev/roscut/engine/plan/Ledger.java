package dev.roscut.engine.plan;

import dev.roscut.support.Limits;

/** The memory that a solve's stages have claimed of its limit. */
public final class Ledger {
    private final Limits limits;
    private double room;

    /** {@code room} is what the input leaves of the limit. */
    public Ledger(Limits limits, double room) {
        this.limits = limits;
        this.room = room;
    }

    /** The warning for an optional stage that does not fit. */
    public static String leftOut(String stage) {
        return stage + " was left out, since it needs more memory than the limit (ROSCUT_MAX_MEMORY_MIB)";
    }

    double room() {
        return room;
    }

    public boolean fits(double bytes) {
        return bytes <= room;
    }

    /** For an optional stage that {@link #fits}. */
    void claim(double bytes) {
        room -= bytes;
    }

    /** For a stage without which there is no answer. */
    public void require(String what, double bytes) {
        limits.checkMemory(what, limits.memoryBytes() - room + bytes);
        room -= bytes;
    }
}
