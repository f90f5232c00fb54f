/** Simulated annealing: its engines and temperatures. */
@NullMarked
package dev.roscut.refine.anneal;

import org.jspecify.annotations.NullMarked;
