package dev.roscut.gnn.relax;

import dev.roscut.gnn.autodiff.Program;
import dev.roscut.gnn.autodiff.Tensor;
import java.util.SplittableRandom;

/** A trainable matrix. A dimension is a number, or a name whose size the {@link Network} gives. */
public record Parameter(String name, String rows, String columns, Start start) {
    /** How a parameter starts where no checkpoint sets it. */
    public enum Start {
        XAVIER,
        FAN_IN,
        ZERO,
        ONE
    }

    Tensor declare(Program program) {
        return program.input(name, Tensor.Type.FLOAT, rows, columns);
    }

    float[] startValues(int rowCount, int columnCount, int fanIn, SplittableRandom random) {
        float[] values = new float[rowCount * columnCount];
        for (int at = 0; at < values.length; at++) {
            values[at] = (float)
                    switch (start) {
                        case XAVIER -> random.nextDouble(-1, 1) * Math.sqrt(6.0 / fanIn);
                        case FAN_IN -> random.nextDouble(-1, 1) / Math.sqrt(fanIn);
                        case ZERO -> 0;
                        case ONE -> 1;
                    };
        }
        return values;
    }
}
