/** Rounding: probabilities to partitions. */
@NullMarked
package dev.roscut.sample;

import org.jspecify.annotations.NullMarked;
