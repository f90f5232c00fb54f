/** The public API, and nothing else. */
@NullMarked
package dev.roscut.solve;

import org.jspecify.annotations.NullMarked;
