package dev.roscut.gnn.steer;

import dev.roscut.gnn.relax.SteeringNetwork;
import java.util.Arrays;
import java.util.List;

/** How much of the steering network is trained. The rest is zero, so the lesser scopes are its ablations. */
public enum Scope {
    /** Everything. */
    FULL,
    /** An update for each node, from its own features and the whole graph's. No message passes along an edge. */
    NODE,
    /** One correction for all nodes of a graph. */
    GRAPH,
    /** Constants for all graphs, and the heat of hubs: how {@link FixedUpdate} is fitted. */
    CONSTANTS;

    /** Few weights need larger steps to have the same effect. */
    double boldness() {
        return this == CONSTANTS ? 2 : 1;
    }

    /** The features by which it is worth changing some nodes' updates more than others'. */
    List<Features.Feature> patterns() {
        return switch (this) {
            case FULL, NODE ->
                Arrays.stream(Features.Feature.values())
                        .filter(feature -> !feature.global)
                        .toList();
            case GRAPH -> List.of();
            case CONSTANTS -> List.of(Features.Feature.HUB);
        };
    }

    /** Whether a weight is trained, by its place in its matrix or its head. A head's first two rows are those of the heat, or of the coupling. */
    boolean trains(String matrix, int at) {
        Features.Feature feature = Features.Feature.values()[at % SteeringNetwork.FEATURES];
        boolean heats = at / SteeringNetwork.FEATURES < 2;
        boolean direct = matrix.equals("head.features");
        return switch (this) {
            case FULL -> true;
            case NODE -> !matrix.endsWith(".neighbour");
            case GRAPH -> direct ? feature.global : !matrix.equals("head.node");
            case CONSTANTS ->
                direct
                        ? feature == Features.Feature.ONE || (feature == Features.Feature.HUB && heats)
                        : matrix.equals("head.drift");
        };
    }
}
