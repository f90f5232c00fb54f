/** Proofs. */
@NullMarked
package dev.roscut.bound;

import org.jspecify.annotations.NullMarked;
