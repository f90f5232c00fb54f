/** The bound from packing cycles, cliques and wheels that no partition can satisfy. */
@NullMarked
package dev.roscut.bound.cycles;

import org.jspecify.annotations.NullMarked;
