/** Readers and writers: text to graphs and partitions, and back. */
@NullMarked
package dev.roscut.format;

import org.jspecify.annotations.NullMarked;
