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

    public double room() {
        return room;
    }

    public boolean fits(double bytes) {
        return bytes <= room;
    }

    /** For an optional stage. Returns whether it fits. */
    public boolean claim(double bytes) {
        boolean fits = fits(bytes);
        room -= fits ? bytes : 0;
        return fits;
    }

    /** For a stage without which there is no answer. */
    public void require(String what, double bytes) {
        limits.checkMemory(what, limits.memoryBytes() - room + bytes);
        room -= bytes;
    }
}
