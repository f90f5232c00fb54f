/** The ways to search, which know moves and a state, and no term by name. */
@NullMarked
package dev.roscut.refine.strategy;

import org.jspecify.annotations.NullMarked;
