package dev.roscut.support;

/**
 * A native image fixes its vectors' width when it is built, from the builder's processor. A kernel that is wider than the
 * target's is then silently left uncompiled, and runs tens of times slower. So such a build fails here.
 */
public final class VectorWidth {
    private VectorWidth() {}

    /** For a kernel's static initialiser, which a native build runs. The build names its target in {@code roscut.march}. */
    public static void check(int bits) {
        check(bits, System.getProperty("roscut.march", "native"));
    }

    static void check(int bits, String target) {
        int most = switch (target) {
            case "native", "x86-64-v4" -> 512;
            case "x86-64-v3" -> 256;
            default -> 128;
        };
        if (bits > most) {
            throw new IllegalStateException("the builder's vectors have " + bits + " bits, and " + target + " only "
                    + most + "; build with -Dnative.vector.bytes=" + most / Byte.SIZE);
        }
    }
}
