/** The web page and the HTML report, which draw the same pictures. */
@NullMarked
package dev.roscut.app.report;

import org.jspecify.annotations.NullMarked;
