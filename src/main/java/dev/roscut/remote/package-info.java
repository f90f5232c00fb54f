/** One solve on many machines. */
@NullMarked
package dev.roscut.remote;

import org.jspecify.annotations.NullMarked;
