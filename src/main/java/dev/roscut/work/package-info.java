/** Plumbing that every stage may use: the work meter, threads, signals and HTTP conventions. */
@NullMarked
package dev.roscut.work;

import org.jspecify.annotations.NullMarked;
