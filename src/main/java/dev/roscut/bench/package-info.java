/** Benchmark runs and their tables. */
@NullMarked
package dev.roscut.bench;

import org.jspecify.annotations.NullMarked;
