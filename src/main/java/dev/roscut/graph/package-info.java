/** Sparse weighted graphs, the problem posed on them, and generators. */
@NullMarked
package dev.roscut.graph;

import org.jspecify.annotations.NullMarked;
