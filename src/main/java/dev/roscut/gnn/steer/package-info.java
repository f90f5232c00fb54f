/** The steering network at work: a graph's features, the updates that come of them, and training. */
@NullMarked
package dev.roscut.gnn.steer;

import org.jspecify.annotations.NullMarked;
