/** Tables about a graph's nodes: partitions, pins, sizes and rules. */
@NullMarked
package dev.roscut.format.tables;

import org.jspecify.annotations.NullMarked;
