/** The groups that a QUBO states by penalties, such as "exactly one of these", and how they are found. */
@NullMarked
package dev.roscut.graph.groups;

import org.jspecify.annotations.NullMarked;
