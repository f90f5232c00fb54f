/** Graphs for tests, benchmarks and training. */
@NullMarked
package dev.roscut.generate;

import org.jspecify.annotations.NullMarked;
