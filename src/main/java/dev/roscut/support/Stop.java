package dev.roscut.support;

/** The one question that long work asks now and then: must it end, with the best that it has? Any thread may ask. */
@FunctionalInterface
public interface Stop {
    Stop NEVER = () -> false;

    boolean isDue();

    default Stop or(Stop other) {
        return () -> isDue() || other.isDue();
    }
}
