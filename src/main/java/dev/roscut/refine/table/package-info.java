/** Annealing of one replica that updates its sums only on a move: for dense and huge graphs, many parts and part sizes. */
@NullMarked
package dev.roscut.refine.table;

import org.jspecify.annotations.NullMarked;
