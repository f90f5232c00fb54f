package dev.roscut.gnn.relax;

import dev.roscut.gnn.autodiff.Program;
import java.util.List;
import java.util.Locale;

/** A network that is exported as ONNX, and whose weights a {@link Checkpoint} can hold. */
public interface Network {
    /** Its name in flags, files and checkpoints. */
    String label();

    /** The matrices that a checkpoint holds. */
    List<Parameter> weights();

    /** The size of one of a {@link Parameter}'s dimensions, other than the nodes. */
    int size(String dimension, int k);

    /** Whether a checkpoint is for one k only. */
    boolean dependsOnK();

    /** The models that it has. */
    List<Role> roles();

    Program program(Role role);

    /** What an exported model does. */
    enum Role {
        TRAINING("Forward pass, backward pass and Adam"),
        EVALUATION("Forward pass");

        final String description;

        Role(String description) {
            this.description = description;
        }

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }

        String file(Network network) {
            return network.label() + "-" + label() + ".onnx";
        }
    }
}
