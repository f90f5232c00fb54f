/** What the process takes from its surroundings: an operator's settings and limits, and signals. */
@NullMarked
package dev.roscut.host;

import org.jspecify.annotations.NullMarked;
