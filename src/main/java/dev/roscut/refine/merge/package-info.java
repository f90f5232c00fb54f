/** Ways to make one partition out of several. */
@NullMarked
package dev.roscut.refine.merge;

import org.jspecify.annotations.NullMarked;
