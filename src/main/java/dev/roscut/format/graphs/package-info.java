/** One reader for each graph format. */
@NullMarked
package dev.roscut.format.graphs;

import org.jspecify.annotations.NullMarked;
