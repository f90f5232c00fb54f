/** The library's front door: options in, result out. */
@NullMarked
package dev.roscut.solve;

import org.jspecify.annotations.NullMarked;
