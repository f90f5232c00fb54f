package dev.roscut.gnn.relax;

import java.util.List;

/** A network that is exported as ONNX, and whose weights a {@link Checkpoint} can hold. */
public interface Network extends Exported {

    /** The matrices that a checkpoint holds. */
    List<Parameter> weights();

    /** The size of one of a {@link Parameter}'s dimensions, other than the nodes. */
    int size(String dimension, int k);

    /** Whether a checkpoint is for one k only. */
    boolean dependsOnK();
}
