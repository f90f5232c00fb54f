/** One reader for each format of QUBO and Ising models. */
@NullMarked
package dev.roscut.format.models;

import org.jspecify.annotations.NullMarked;
