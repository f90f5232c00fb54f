package dev.roscut.refine.lanes;

import dev.roscut.graph.Problem;
import dev.roscut.refine.anneal.Barriers;
import dev.roscut.refine.anneal.Descent;
import dev.roscut.refine.anneal.FixedUpdate;
import dev.roscut.refine.anneal.Setting;
import dev.roscut.refine.anneal.Temperatures;
import dev.roscut.refine.anneal.UpdateSettings;
import dev.roscut.support.Costs;
import dev.roscut.support.Stop;
import java.util.SplittableRandom;

/** A problem prepared for annealing, with the updates by which its nodes move. Threads may share it. */
public final class LaneProblem {
    final LaneLayout layout;

    private final Temperatures temperatures;
    /** The settings stand row by row here. */
    private volatile UpdateSettings byRow;

    /** Reads the temperatures off the local optimum, which should come from a random partition. */
    public LaneProblem(Problem problem, int[] localOptimum) {
        this(problem, localOptimum, FixedUpdate.SOFT);
    }

    public LaneProblem(Problem problem, int[] localOptimum, FixedUpdate update) {
        this(
                new LaneLayout(problem),
                Temperatures.usual(Barriers.at(problem, localOptimum), problem.k()),
                update.of(problem));
    }

    private LaneProblem(LaneLayout layout, Temperatures temperatures, UpdateSettings updates) {
        this.layout = layout;
        this.temperatures = temperatures;
        byRow = arranged(updates);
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

    /** Every anneal takes these updates up, even one that is under way. */
    public void steer(UpdateSettings updates) {
        byRow = arranged(updates);
    }

    /** A twin with other updates. */
    public LaneProblem with(UpdateSettings updates) {
        return new LaneProblem(layout, temperatures, updates);
    }

    /** Writes the updates for one heat, in an anneal of so many sweeps. */
    void write(RowUpdates target, double heat, double sweeps) {
        UpdateSettings updates = byRow;
        target.set(updates.settings(), updates.driftAt(sweeps), temperatures.of(heat), (float) heat);
    }

    private UpdateSettings arranged(UpdateSettings updates) {
        float[] settings = new float[Setting.COUNT * layout.rows];
        for (int row = 0; row < layout.rows; row++) {
            for (int setting = 0; setting < Setting.COUNT; setting++) {
                settings[row * Setting.COUNT + setting] =
                        updates.settings()[setting * layout.rows + layout.nodeOfRow[row]];
            }
        }
        return new UpdateSettings(settings, updates.drift());
    }
}
