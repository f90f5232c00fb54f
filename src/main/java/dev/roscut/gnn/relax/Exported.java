package dev.roscut.gnn.relax;

import dev.roscut.gnn.autodiff.Program;
import java.util.List;
import java.util.Locale;

/** A program that is exported as ONNX. Each of its models comes in two layouts, for sparse graphs and for dense ones. */
public interface Exported {
    /** Its name in flags, files and checkpoints. */
    String label();

    /** The models that it has. */
    List<Role> roles();

    Program program(Role role, boolean dense);

    /** What an exported model does. */
    enum Role {
        TRAINING("Forward pass, backward pass and Adam"),
        EVALUATION("Forward pass"),
        GRADIENT("Backward pass"),
        STEPS("Steps");

        final String description;

        Role(String description) {
            this.description = description;
        }

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }

        String file(Exported owner, boolean dense) {
            return owner.label() + "-" + label() + (dense ? "-dense" : "") + ".onnx";
        }
    }
}
