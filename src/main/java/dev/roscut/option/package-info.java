/** The one table of options, and a set of values for them. */
@NullMarked
package dev.roscut.option;

import org.jspecify.annotations.NullMarked;
