/** The semidefinite bounds, and their verification. */
@NullMarked
package dev.roscut.bound.sdp;

import org.jspecify.annotations.NullMarked;
