/** Annealing of 32 replicas at once, by vector instructions. */
@NullMarked
package dev.roscut.refine.lanes;

import org.jspecify.annotations.NullMarked;
