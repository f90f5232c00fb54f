/** Reading a graph or a model in any format: the formats, and how one is recognised. */
@NullMarked
package dev.roscut.format;

import org.jspecify.annotations.NullMarked;
