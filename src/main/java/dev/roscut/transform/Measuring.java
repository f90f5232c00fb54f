package dev.roscut.transform;

import dev.roscut.graph.Problem;

/** The same problem, whose costs are worth so much in the figure that the user asked for. */
public record Measuring(Problem inner, double unit) implements Reweighting {}
