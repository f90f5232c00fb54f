/** The kernel for sizes and rules: single moves and exchanges, with a price on every constraint. */
@NullMarked
package dev.roscut.refine.constrained;

import org.jspecify.annotations.NullMarked;
