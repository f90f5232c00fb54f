/** Rounding: probabilities to partitions. */
@NullMarked
package dev.roscut.gnn.sample;

import org.jspecify.annotations.NullMarked;
