/** What a solve will run, and for how long: pure functions of a problem's traits, the options and the resources. */
@NullMarked
package dev.roscut.engine.plan;

import org.jspecify.annotations.NullMarked;
