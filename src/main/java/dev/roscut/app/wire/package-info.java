/** Requests as JSON, and what our HTTP clients agree on. */
@NullMarked
package dev.roscut.app.wire;

import org.jspecify.annotations.NullMarked;
