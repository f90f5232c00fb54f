package dev.roscut.gnn.relax;

import java.util.List;
import java.util.Map;

/** A network that is exported as ONNX, and whose weights a {@link Checkpoint} can hold. */
public interface Network extends Exported {

    /** The matrices that a checkpoint holds. */
    List<Parameter> weights();

    /** The size of one of a {@link Parameter}'s dimensions, other than the nodes. */
    int size(String dimension, int k);

    /** Whether a checkpoint is for one k only. */
    boolean dependsOnK();

    /** The format version of its checkpoints. */
    default int version() {
        return 1;
    }

    /** The weights of a checkpoint of an earlier version, as today's would hold them. */
    default Map<String, float[]> migrated(Map<String, float[]> weights, int version) {
        return weights;
    }
}
