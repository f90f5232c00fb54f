/** The HTTP and CloudEvents function. The only package that knows Quarkus. */
@NullMarked
package dev.roscut.app.function;

import org.jspecify.annotations.NullMarked;
