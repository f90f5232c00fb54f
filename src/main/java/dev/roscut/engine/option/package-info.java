/** The one table of options, and a set of values for them. */
@NullMarked
package dev.roscut.engine.option;

import org.jspecify.annotations.NullMarked;
