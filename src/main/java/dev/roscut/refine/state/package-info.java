/** One partition on the move, and the ways to store its gains. */
@NullMarked
package dev.roscut.refine.state;

import org.jspecify.annotations.NullMarked;
