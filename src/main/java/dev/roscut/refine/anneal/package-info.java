/** What all annealing shares: temperatures, and the settings of the update by which a node moves. */
@NullMarked
package dev.roscut.refine.anneal;

import org.jspecify.annotations.NullMarked;
