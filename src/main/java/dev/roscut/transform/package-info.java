/** Changes of a problem into an easier one, each with the way there and back. */
@NullMarked
package dev.roscut.transform;

import org.jspecify.annotations.NullMarked;
