/** The pipeline: stages over one shared best answer and bound, with their budget and stopping rules. */
@NullMarked
package dev.roscut.engine;

import org.jspecify.annotations.NullMarked;
