/** Exact methods: reductions, components, and branch and bound. */
@NullMarked
package dev.roscut.refine.reduce;

import org.jspecify.annotations.NullMarked;
