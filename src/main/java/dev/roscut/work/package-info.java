/** How work is stopped, measured and shared among threads. */
@NullMarked
package dev.roscut.work;

import org.jspecify.annotations.NullMarked;
