/** Benchmark runs and their tables. */
@NullMarked
package dev.roscut.app.bench;

import org.jspecify.annotations.NullMarked;
