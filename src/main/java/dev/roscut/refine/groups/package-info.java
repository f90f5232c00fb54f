/** Annealing of a QUBO by moves that keep its groups. */
@NullMarked
package dev.roscut.refine.groups;

import org.jspecify.annotations.NullMarked;
