/** The model: graphs with their ids, problems and solutions. */
@NullMarked
package dev.roscut.graph;

import org.jspecify.annotations.NullMarked;
