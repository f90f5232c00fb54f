/** From bytes to rows and numbers: archives, workbooks, encodings, CSV, JSON and XML. */
@NullMarked
package dev.roscut.format.text;

import org.jspecify.annotations.NullMarked;
