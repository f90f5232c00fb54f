/** The command line. */
@NullMarked
package dev.roscut.cli;

import org.jspecify.annotations.NullMarked;
