/** The search that improves partitions, built from annealing, reductions and merging. */
@NullMarked
package dev.roscut.refine;

import org.jspecify.annotations.NullMarked;
