package dev.roscut.gnn.relax;

import dev.roscut.gnn.autodiff.Program;
import dev.roscut.gnn.autodiff.Tensor;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Simulated bifurcation (Goto et al., 2021) on the simplex, as tensor expressions. All nodes of all replicas step at once.
 * Each feels its neighbours, keeps its momentum, and stops at the walls. A pull towards the uniform point fades as the run
 * goes on. As in the lanes, a neighbour is felt as if it were in a corner unless it is near a tie, and there it is soft.
 *
 * <p>Like a training model, it takes its state, runs a Loop, and returns the state under {@link TrainingProgram#NEXT}.
 */
enum BifurcationProgram implements Exported {
    /** Two parts need one channel, {@code [nodes, replicas]}: the first's probability less the second's. */
    SPINS,
    PARTS;

    /** A round of the Loop takes so many steps, and only after the last do the replicas look at their cuts. */
    static final int STEPS_PER_ROUND = 4;

    /** How many times as far from a tie a node is felt as it is. In a round's last step it is felt in a corner. */
    private static final double SHARPNESS = 2;

    /** Keeps a node's probabilities from all being zero. */
    private static final double FLOOR = 1e-9;

    static BifurcationProgram of(int k) {
        return k == 2 ? SPINS : PARTS;
    }

    static int channels(int k) {
        return k == 2 ? 1 : k;
    }

    private List<String> dimensions() {
        return this == SPINS ? List.of("nodes", "replicas") : List.of("k", "nodes", "replicas");
    }

    @Override
    public String label() {
        return "bifurcation-" + name().toLowerCase(Locale.ROOT);
    }

    @Override
    public List<Role> roles() {
        return List.of(Role.STEPS);
    }

    @Override
    public Program program(Role role, boolean dense) {
        Program program = new Program("");
        Map<String, Tensor> state = new LinkedHashMap<>();
        for (String name : List.of("position", "previous", "best")) {
            state.put(name, program.input(name, Tensor.Type.FLOAT, dimensions().toArray(String[]::new)));
        }
        state.put("bestEnergy", program.input("bestEnergy", Tensor.Type.FLOAT, "replicas"));
        state.put("progress", program.input("progress", Tensor.Type.FLOAT));
        Motion motion = new Motion(program, ForwardPass.get(state, "position"), dense);
        program.loop(program.input("rounds", Tensor.Type.INT64), state, motion::round)
                .forEach((name, result) -> program.output(TrainingProgram.NEXT + name, result));
        return program;
    }

    /** What the Loop reads but does not change. On the CPU a short last axis broadcasts slowly, so all is spread out first. */
    private final class Motion {
        private final Program program;

        private final Tensor wide;
        private final Tensor tall;

        private final Tensor swing;
        private final Tensor rate;
        private final UnaryOperator<Tensor> neighbourSum;
        private final Map<String, Tensor> coefficients = new HashMap<>();

        Motion(Program program, Tensor position, boolean dense) {
            this.program = program;
            int rank = dimensions().size();

            Tensor byNode = swapped(position);
            wide = byNode.shape(0, rank);
            tall = program.integers(-1L).apply("Concat", Map.of("axis", 0), List.of(), position.shape(rank - 1, rank));
            neighbourSum = new NeighbourSum(program, dense).shapedLike(flat(byNode), 0);
            Tensor fields = program.input("graph.fields", Tensor.Type.FLOAT, "channels", "nodes")
                    .apply("Transpose", Map.of(), List.of());
            swing = program.input("graph.swing", Tensor.Type.FLOAT, "nodes", "1");
            rate = program.input("progressPerRound", Tensor.Type.FLOAT);
            Tensor strengths = program.input("replicaStrengths", Tensor.Type.FLOAT, "1", "replicas");
            Tensor ones = strengths.mul(0).add(1);
            for (String name : List.of("coupling", "couplingSlope", "pull", "pullSlope", "momentum")) {
                coefficients.put(
                        name,
                        program.input(name, Tensor.Type.FLOAT, "nodes", "1")
                                .mul(name.startsWith("coupling") ? strengths : ones));
            }
            coefficients.put("fields", flat(spread(fields)));
        }

        Map<String, Tensor> round(Map<String, Tensor> before) {
            Tensor progress = ForwardPass.get(before, "progress");
            Tensor coupling = get("coupling").add(get("couplingSlope").mul(progress));
            Tensor keep = get("momentum").sub(get("pull").add(get("pullSlope").mul(progress)));
            keep = BifurcationProgram.this == SPINS ? keep.add(1) : keep;
            Tensor position = ForwardPass.get(before, "position");
            Tensor previous = ForwardPass.get(before, "previous");
            Map<String, Tensor> after = new HashMap<>();
            for (int step = 1; step <= STEPS_PER_ROUND; step++) {
                Tensor shown = flat(swapped(step == STEPS_PER_ROUND ? round(position) : sharpen(position)));
                Tensor felt = neighbourSum.apply(shown).add(get("fields"));
                if (step == STEPS_PER_ROUND) {
                    after.putAll(keepBest(before, shown, felt));
                }
                Tensor force = times(position, keep)
                        .sub(times(previous, get("momentum")))
                        .sub(times(unflat(calmed(felt)), coupling));
                previous = position;
                position = move(position, force);
            }
            after.putAll(Map.of("position", position, "previous", previous, "progress", progress.add(rate)));
            return after;
        }

        private Tensor round(Tensor position) {
            return BifurcationProgram.this == SPINS
                    ? sign(position)
                    : sign(behind(position)).add(1);
        }

        private Tensor sharpen(Tensor position) {
            if (BifurcationProgram.this == SPINS) {
                return withinWalls(position.mul(SHARPNESS));
            }
            Tensor shares = behind(position).mul(SHARPNESS).add(1).relu();
            return shares.div(shares.sum(0));
        }

        /** Each share less the node's largest. */
        private Tensor behind(Tensor position) {
            return position.sub(
                    position.apply("ReduceMax", Map.of("axes", new long[] {0}), List.of("1", "nodes", "replicas")));
        }

        private Tensor withinWalls(Tensor spins) {
            return spins.apply("Clip", Map.of(), dimensions(), program.scalar(-1), program.scalar(1));
        }

        /** The velocity is the last move as it was made, so a wall takes it away. */
        private Tensor move(Tensor position, Tensor force) {
            if (BifurcationProgram.this == SPINS) {
                return withinWalls(force);
            }
            Tensor moved = position.add(force.sub(position.mul(force).sum(0)))
                    .apply("Clip", Map.of(), dimensions(), program.scalar(FLOOR));
            return moved.div(moved.sum(0));
        }

        /** Where most weights repel, all nodes would swing to and fro together. This takes most of that motion out. */
        private Tensor calmed(Tensor felt) {
            return swing.apply("Gemm", Map.of(), felt.dimensions, felt.sum(0), felt);
        }

        /** The energy is twice the weight left uncut. For spins it is four times that, less a constant. */
        private Map<String, Tensor> keepBest(Map<String, Tensor> before, Tensor rounded, Tensor felt) {
            Tensor energy = rounded.mul(felt.add(get("fields")))
                    .reshaped(tall, felt.dimensions)
                    .apply("ReduceSum", Map.of("keepdims", 0), List.of("replicas"), program.integers(0L));
            Tensor least = ForwardPass.get(before, "bestEnergy");
            Tensor best = ForwardPass.get(before, "best");
            Tensor better = sign(least.sub(energy)).relu();
            return Map.of(
                    "best", best.add(times(unflat(rounded).sub(best), better)),
                    "bestEnergy", least.apply("Min", Map.of(), least.dimensions, energy));
        }

        private Tensor spread(Tensor fields) {
            Tensor each = BifurcationProgram.this == SPINS
                    ? fields
                    : fields.apply("Unsqueeze", Map.of(), List.of(), program.integers(2L));
            return each.apply("Expand", Map.of(), dimensions(), wide);
        }

        /** With the nodes first, all of a neighbour's values are gathered in one piece. */
        private Tensor swapped(Tensor values) {
            return BifurcationProgram.this == SPINS
                    ? values
                    : values.apply("Transpose", Map.of("perm", new long[] {1, 0, 2}), dimensions());
        }

        private Tensor flat(Tensor byNode) {
            return byNode.reshaped(program.integers(0L, -1L), List.of("nodes", "values"));
        }

        private Tensor unflat(Tensor flat) {
            return swapped(flat.reshaped(wide, dimensions()));
        }

        private Tensor get(String name) {
            return ForwardPass.get(coefficients, name);
        }

        /** The factor may have fewer axes. */
        private Tensor times(Tensor values, Tensor factor) {
            return values.apply("Mul", Map.of(), values.dimensions, factor);
        }

        private Tensor sign(Tensor values) {
            return values.apply("Sign", Map.of(), values.dimensions);
        }
    }
}
