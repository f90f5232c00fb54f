package dev.roscut.refine.anneal;

import dev.roscut.graph.Problem;
import dev.roscut.support.Costs;
import dev.roscut.support.Stop;
import java.util.SplittableRandom;

/** A problem prepared for annealing, with the rules by which its nodes move. Threads may share it. */
public final class LaneProblem {
    final LaneLayout layout;

    private final Temperatures temperatures;
    /** The settings stand row by row here. */
    private volatile AcceptanceRules byRow;

    /** Reads the temperatures off the local optimum, which should come from a random partition. */
    public LaneProblem(Problem problem, int[] localOptimum) {
        this(problem, localOptimum, FixedRule.SOFT);
    }

    public LaneProblem(Problem problem, int[] localOptimum, FixedRule rule) {
        this(new LaneLayout(problem), Temperatures.at(problem, localOptimum), rule.of(problem));
    }

    private LaneProblem(LaneLayout layout, Temperatures temperatures, AcceptanceRules rules) {
        this.layout = layout;
        this.temperatures = temperatures;
        byRow = arranged(rules);
    }

    public static LaneProblem of(Problem problem, SplittableRandom random, Stop stop) {
        return new LaneProblem(problem, Descent.fromRandom(problem, random, stop));
    }

    public Problem problem() {
        return layout.problem;
    }

    public Temperatures temperatures() {
        return temperatures;
    }

    /** What a sweep nominally costs. */
    public double sweepSeconds() {
        return Costs.sweep(layout.rows, layout.entries.length / 2, layout.problem.k());
    }

    /** Every anneal takes these rules up, even one that is under way. */
    public void steer(AcceptanceRules rules) {
        byRow = arranged(rules);
    }

    /** A twin with other rules. */
    public LaneProblem with(AcceptanceRules rules) {
        return new LaneProblem(layout, temperatures, rules);
    }

    /** Writes the rules for one heat, in an anneal of so many sweeps. */
    void write(RowRules target, double heat, double sweeps) {
        AcceptanceRules rules = byRow;
        target.set(rules.settings(), rules.driftAt(sweeps), temperatures.of(heat), (float) heat);
    }

    private AcceptanceRules arranged(AcceptanceRules rules) {
        float[] settings = new float[Setting.COUNT * layout.rows];
        for (int row = 0; row < layout.rows; row++) {
            for (int setting = 0; setting < Setting.COUNT; setting++) {
                settings[row * Setting.COUNT + setting] =
                        rules.settings()[setting * layout.rows + layout.nodeOfRow[row]];
            }
        }
        return new AcceptanceRules(settings, rules.drift());
    }
}
