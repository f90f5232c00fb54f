/** One solve on many machines. */
@NullMarked
package dev.roscut.app.remote;

import org.jspecify.annotations.NullMarked;
