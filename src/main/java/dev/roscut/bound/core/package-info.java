/** Problems in whole numbers, on which every bound is worked out, and the exact solver for narrow ones. */
@NullMarked
package dev.roscut.bound.core;

import org.jspecify.annotations.NullMarked;
