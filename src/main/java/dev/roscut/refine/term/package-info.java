/** The terms that add up to what a search minimises, and the prices of hard limits. */
@NullMarked
package dev.roscut.refine.term;

import org.jspecify.annotations.NullMarked;
