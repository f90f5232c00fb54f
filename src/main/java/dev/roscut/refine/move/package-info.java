/** The ways in which a search changes its partition. */
@NullMarked
package dev.roscut.refine.move;

import org.jspecify.annotations.NullMarked;
