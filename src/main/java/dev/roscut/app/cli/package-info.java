/** The command line. */
@NullMarked
package dev.roscut.app.cli;

import org.jspecify.annotations.NullMarked;
