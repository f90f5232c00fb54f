/** What all stages need: stopping, clocks, threads, the JIT, and an operator's settings. */
@NullMarked
package dev.roscut.support;

import org.jspecify.annotations.NullMarked;
