package dev.roscut.refine.strategy;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.DisjointSets;
import dev.roscut.graph.Neighbourhood;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Sizes;
import dev.roscut.graph.Solution;
import dev.roscut.graph.Squares;
import dev.roscut.refine.anneal.Temperatures;
import dev.roscut.refine.move.HeatBath;
import dev.roscut.refine.move.Move;
import dev.roscut.refine.state.CompiledProblem;
import dev.roscut.refine.state.State;
import dev.roscut.refine.term.Moment;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import dev.roscut.transform.Contraction;
import dev.roscut.transform.Transform;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Annealing by V-cycles, for problems with squares, as in the Leiden method (Traag, Waltman and van Eck, 2019). A cycle moves the nodes,
 * grows clusters inside the parts, and does the same on the graph of those clusters. So parts merge and split, which single moves
 * cannot do. The temperature falls from cycle to cycle.
 */
public final class VCycles implements Annealing {
    /** In mean edge weights. */
    private static final Temperatures RANGE = new Temperatures(0.5, 0.01);

    /** An anneal with time for fewer cycles than this starts cooler, by their share of it. */
    private static final double CYCLES_FOR_FULL_HEAT = 100;

    private static final double QUENCHING_SHARE = 0.07;
    private static final double REHEAT = 0.4;
    private static final int SWEEPS_BEFORE = 2;
    private static final double LEAST_SHRINKING = 0.95;

    /** In the usual size of a node's weights. The levels keep no prices, so a hard limit is made too dear to break at once. */
    private static final double PRICE = 30;

    private final Problem problem;
    private final ScalarProblem prepared;
    private final Context context;
    private final SplittableRandom random;
    private final Meter meter;
    private final double meanWeight;
    private final Level top;
    private double cycleSeconds;
    private long cycles;

    /** One problem of a cycle, with its state. */
    private record Level(Problem problem, State state, Move move) {
        static Level of(CompiledProblem compiled, State.Wrapper wrapper) {
            State state = new State(compiled, Optional.empty(), wrapper);
            return new Level(compiled.problem, state, new HeatBath(state));
        }
    }

    public VCycles(ScalarProblem prepared, Context context) {
        this.prepared = prepared;
        this.context = context;
        problem = prepared.compiled.problem;
        random = context.random();
        meter = context.meter();
        meanWeight = problem.totalStrength() / Math.max(1, problem.entries());
        top = Level.of(prepared.compiled, prepared.wrapper);
    }

    /** Parts that must be filled would block every single move, and need the exchanges and prices of a plain anneal. */
    public static boolean suit(Problem problem) {
        Sizes sizes = problem.sizes();
        return problem.squares().exist()
                && (!sizes.areLimited() || problem.constraints().symmetry().open());
    }

    @Override
    public Optional<Episode> episode(Solution best, List<int[]> seeds, double until) {
        double start = meter.seconds();
        if (cycles > 0 && start + cycleSeconds > until) {
            return Optional.empty();
        }
        boolean afresh = seeds.isEmpty() && cycles == 0;
        int[] first = afresh ? top.state.freshStart(random) : prepared.joining.restrict(best.labels());
        return Optional.of(new Episode(anneal(first, seeds.isEmpty() ? 1 : REHEAT, until), meter.seconds() - start));
    }

    /** A cycle in which no cluster holds nodes that any of the solutions keeps apart. */
    @Override
    public Solution merge(List<Solution> solutions) {
        List<int[]> parents = solutions.stream()
                .map(Solution::labels)
                .distinct()
                .map(prepared.joining::restrict)
                .toList();
        return parents.size() == 1
                ? solutions.get(0)
                : scored(cycle(top, parents, 0)).orBetter(solutions.get(0));
    }

    @Override
    public boolean beginPolishing(double until) {
        return false;
    }

    @Override
    public Optional<Solution> reheat(Solution known, double until) {
        return meter.seconds() + cycleSeconds > until
                ? Optional.empty()
                : Optional.of(anneal(prepared.joining.restrict(known.labels()), REHEAT, until));
    }

    @Override
    public String account() {
        return "one replica; terms: " + String.join(", ", top.state.termNames()) + "; moves taken: " + top.move.name()
                + " " + top.move.successes() + "; style: " + cycles + " V-cycles";
    }

    private Solution anneal(int[] start, double firstHeat, double until) {
        double begin = meter.seconds();
        int[] labels = start;
        Solution best = null;
        do {
            double now = meter.seconds();
            double heat = Math.min(
                    firstHeat, cycles == 0 ? 0 : Math.sqrt((until - begin) / cycleSeconds / CYCLES_FOR_FULL_HEAT));
            double left = (until - now - cycleSeconds) / (until - begin) - QUENCHING_SHARE;
            labels = cycle(
                    top,
                    List.of(labels),
                    left > 0 && cycles > 0 ? meanWeight * RANGE.geometric(heat * left / (1 - QUENCHING_SHARE)) : 0);
            Solution found = scored(labels);
            if (best == null || found.beats(best)) {
                best = found;
                context.onImprovement().accept(found);
            }
            cycles++;
            cycleSeconds = meter.seconds() - now;
        } while (meter.seconds() + cycleSeconds < until && !meter.isDue());
        return best.isFeasible()
                ? best
                : Repair.of(prepared.problem, best.labels(), random, meter, until - meter.seconds());
    }

    /** From the first of the parents. */
    private int[] cycle(Level level, List<int[]> parents, double temperature) {
        List<int[]> moved = new ArrayList<>(parents);
        moved.set(0, sweep(level, parents.get(0), temperature, SWEEPS_BEFORE));
        DisjointSets clusters = grow(level.problem, moved.toArray(int[][]::new));
        if (meter.isDue()
                || clusters.number(new int[level.problem.nodes()]) > LEAST_SHRINKING * level.problem.nodes()) {
            return parents.size() > 1 ? cycle(level, moved.subList(0, 1), temperature) : moved.get(0);
        }
        meter.charge(Costs.innerProblem()
                + 2 * Costs.Pass.CONTRACTION.over(level.problem)
                + Costs.steps(0, 15.0 * problem.k()));
        Transform coarser = new Contraction(level.problem, clusters);
        Level next = Level.of(new CompiledProblem(coarser.inner()), prepared.wrapper);
        int[] lifted =
                coarser.lift(cycle(next, moved.stream().map(coarser::restrict).toList(), temperature));
        return meter.isDue() ? lifted : sweep(level, lifted, temperature, 1);
    }

    private int[] sweep(Level level, int[] labels, double temperature, int sweeps) {
        State state = level.state;
        state.load(labels, PRICE * state.compiled.unit, true, random.nextLong());
        Moment now = new Moment(state.compiled.weights.scale.scaled(temperature), 0, 1, 1);
        for (int sweep = 0; sweep < sweeps; sweep++) {
            level.move.sweep(now, random.nextLong());
        }
        state.charge(meter);
        return state.labels.clone();
    }

    /** Each node that is still alone joins the cluster that gains most by it, among those that are in its part in every partition. */
    private DisjointSets grow(Problem level, int[][] partitions) {
        Adjacency graph = level.graph();
        Squares squares = level.squares();
        int nodes = level.nodes();
        DisjointSets clusters = new DisjointSets(nodes);
        int[] leaders = IntStream.range(0, nodes).toArray();
        boolean[] joined = new boolean[nodes];
        double[] sums = squares.values().clone();
        Neighbourhood around = new Neighbourhood(nodes);
        int[] order = leaders.clone();
        for (int visit = 0; visit < nodes; visit++) {
            int drawn = random.nextInt(visit, nodes);
            int node = order[drawn];
            order[drawn] = order[visit];
            around.clear();
            for (int at = graph.starts()[node]; !joined[node] && at < graph.starts()[node + 1]; at++) {
                if (Multilevel.areTogether(partitions, node, graph.neighbours()[at])) {
                    around.add(leaders[graph.neighbours()[at]], graph.weights()[at]);
                }
            }
            int leader = around.mostGaining(node, cluster -> squares.together(sums[node], sums[cluster]));
            if (leader != node) {
                clusters.join(node, leader);
                leaders[node] = leader;
                sums[leader] += sums[node];
                joined[node] = true;
                joined[leader] = true;
            }
        }
        return clusters;
    }

    private Solution scored(int[] labels) {
        meter.charge(Costs.scoring(problem));
        return prepared.problem.score(prepared.joining.lift(labels));
    }
}
