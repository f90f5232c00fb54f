package dev.roscut.engine.plan;

import dev.roscut.bound.Enumeration;
import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.gnn.relax.FineTuning;
import dev.roscut.gnn.relax.Networks;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Sizes;
import dev.roscut.graph.Traits;
import dev.roscut.solve.Method;
import dev.roscut.support.Costs;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Decides what will run. It is a pure function of its arguments, and holds every threshold that does not follow from a problem's
 * structure alone; those are in {@link Traits}. Without a time limit nothing here reads the threads or the state of the process,
 * so a seed fixes the answer.
 */
public final class Planner {
    /** Of the budget, for the bound: as a rule, with a gap to meet, and for a proof. */
    private static final double BOUND_SHARE = 0.15;

    private static final double GAP_SHARE = 0.5;
    private static final double PROOF_SHARE = 0.85;

    /** Where only enumeration can give the proof, the bound gets this share, and the search at most so many seconds. */
    private static final double BOUND_SHARE_BEFORE_ENUMERATION = 0.25;

    private static final double SEARCH_BEFORE_ENUMERATION = 0.5;

    /** A turn's last step may overrun it, so the bound's turns stay this far within their share. */
    private static final double BOUND_MARGIN = 0.95;

    /** A larger factorisation would take too long as well. */
    private static final double MOST_BOUND_BYTES = 400e6;

    /** Without a time limit the number of chains shapes the answer, so it follows the effort: so many, up to this effort. */
    private static final int NOMINAL_CHAINS = 4;

    private static final double EFFORT_FOR_MORE_CHAINS = 16;
    private static final int MOST_NOMINAL_CHAINS = 64;

    /** Beyond this many nodes and entries, two long chains beat more short ones. */
    private static final int HUGE = 1_000_000;

    /** Under a shorter limit, a new process does better not to have the JIT compile the lanes, nor to load the networks. */
    private static final double COLD_SECONDS = 1.25;

    /**
     * In a new process the networks, the bound, selection and merging each cost tenths of a second before they do any good. So on more
     * nodes and entries than this, one plain anneal goes first; and with less time than this, it is all that runs.
     */
    private static final double SPRINT_SECONDS = 1.9;

    private static final int LEAST_SPRINT_SIZE = 20_000;

    /** Where more follows, that anneal takes at most so many seconds and this share, and less below the full size. Beyond the last size it
     * would be too short to be of use. */
    private static final double OPENING_SPRINT_SECONDS = 1.2;

    private static final double OPENING_SPRINT_SHARE = 0.5;
    private static final double CONSTRAINED_SPRINT_SHARE = 0.8;
    private static final int FULL_SPRINT_SIZE = 90_000;
    private static final int MOST_OPENING_SPRINT_SIZE = 400_000;

    /** What a new process gives the bound on top of its share, for being compiled, if it can then finish a factorisation; in seconds, and at most of the budget. */
    private static final double BOUND_WARMING_SECONDS = 1.1;

    private static final double BOUND_WARMING_SHARE = 0.45;

    /** Of the budget, at most, for fine-tuning and for steering. */
    private static final double FINE_TUNING_SHARE = 0.04;

    private static final double STEERING_SHARE = 0.15;

    /** What either may take all the same, so that a short solve still runs the whole method. */
    private static final double NETWORK_ALLOWANCE = 0.25;

    /** Beyond this the steering network costs more than it gains, whatever memory there is. */
    private static final double MOST_STEERING_BYTES = 1 << 30;

    /** Limits further than this share from the mean size are too far for a search without them to help. */
    private static final double UNEVEN_SHARE = 0.05;

    /** On CUDA a batch is as large as this memory holds, up to so many replicas. */
    private static final double GPU_BATCH_BYTES = 2L << 30;

    private static final int MOST_GPU_REPLICAS = 256;

    /**
     * The three forms of one problem. Without constraints they are the same.
     *
     * @param relaxed with prices in place of its constraints, which the tuned network sees
     * @param reduced that after the reductions, which the lanes and the bound see
     * @param nearlyRelaxed whether the relaxation's best partitions may be nearly feasible
     */
    public record Features(Traits problem, Traits relaxed, Traits reduced, boolean nearlyRelaxed) {
        /** {@code relaxed} and {@code reduced} are the problem itself where it has no such forms. */
        @SuppressWarnings("ReferenceEquality")
        public static Features of(Problem problem, Problem relaxed, Problem reduced) {
            Traits traits = Traits.of(problem);
            Sizes sizes = problem.sizes();
            // Left free, nodes that attract would share one part, and nodes that repel would fill all parts alike.
            double mean = (double) sizes.total(problem.nodes()) / problem.k();
            boolean even = IntStream.range(0, sizes.most().length)
                    .allMatch(part -> Math.abs(sizes.excess(part, (int) mean)) <= UNEVEN_SHARE * mean + 1);
            boolean near = even
                    && !(traits.limitsSizes() && traits.attracts())
                    && !problem.rules().any(problem.rules()::needsPositions);
            return new Features(
                    traits,
                    relaxed == problem ? traits : Traits.of(relaxed),
                    reduced == problem ? traits : Traits.of(reduced),
                    near);
        }
    }

    /**
     * The moment of planning.
     *
     * @param merging whether other solves have done the work, so that there is an answer without any search
     */
    public record Situation(
            double seconds,
            boolean cuda,
            boolean newProcess,
            boolean lanesCompiled,
            boolean networksLoaded,
            boolean merging) {}

    private final Features features;
    private final Budget budget;
    private final Choices choices;
    private final Situation now;
    private final Ledger ledger;
    private final double span;
    private final List<String> lines = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    private Planner(Features features, Budget budget, Situation now) {
        this.features = features;
        this.budget = budget;
        this.now = now;
        choices = budget.choices();
        ledger = new Ledger(choices.limits(), budget.bytes());
        span = budget.span(features.problem, now.seconds);
    }

    /** The stages claim their memory in the order of their worth: the search, the networks, the bound. */
    public static Plan plan(Features features, Budget budget, Situation now) {
        Planner planner = new Planner(features, budget, now);
        Plan.Search search = budget.choices().searches() ? planner.search() : Plan.Search.NONE;
        Plan.Networks networks = search.chains() > 0 ? planner.networks(search) : Plan.Networks.NONE;
        Plan.Bound bound = planner.bound();
        return new Plan(search, networks, bound, List.copyOf(planner.lines), List.copyOf(planner.warnings));
    }

    /** Of the budget. */
    public static double boundShare(Choices choices) {
        return !choices.bounds()
                ? 0
                : choices.proves()
                        ? PROOF_SHARE
                        : choices.given(OptionTable.GAP).isPresent() ? GAP_SHARE : BOUND_SHARE;
    }

    /** Whether the time limit is too short for a new process to gain from the lanes and the networks. */
    public static boolean isHurried(Choices choices) {
        return choices.timeLimit() < COLD_SECONDS;
    }

    /** The batch that was asked for, or one that suits the device. The paper trains one replica. */
    public static int replicas(Traits problem, Choices choices, boolean cuda) {
        double fitting = Math.min(GPU_BATCH_BYTES, choices.limits().memoryBytes() / 3.0)
                / Footprint.network(Networks.TUNED, problem, 1);
        return choices.given(OptionTable.REPLICAS)
                .orElse(
                        cuda && choices.method() == Method.ROS
                                ? (int) Math.max(1, Math.min(MOST_GPU_REPLICAS, fitting))
                                : 1);
    }

    private Plan.Search search() {
        Plan.FreeKernel wanted = freeKernel();
        int wantedChains = choices.isClocked() ? choices.threads() : nominalChains();
        Plan.FreeKernel frugal = features.problem.isConstrained() ? Plan.FreeKernel.NONE : Plan.FreeKernel.TABLE;
        Plan.FreeKernel kernel = ledger.fits(bytes(wanted, 1)) ? wanted : frugal;
        int chains = wantedChains;
        while (chains > 1 && !ledger.fits(bytes(kernel, chains))) {
            chains--;
        }
        if (now.merging && !ledger.fits(bytes(kernel, chains))) {
            leaveOut("merging");
            return Plan.Search.NONE;
        }
        ledger.require(
                "searching " + features.problem.nodes() + " nodes and " + features.problem.edges() + " edges",
                bytes(kernel, chains));
        if (kernel != wanted || chains < wantedChains) {
            warnings.add(
                    "the search is weaker, since the usual one needs more memory than the limit (ROSCUT_MAX_MEMORY_MIB)");
        }
        describe(kernel, chains);
        // Under constraints its result would have to be repaired, which needs time of its own.
        double sprint = kernel != Plan.FreeKernel.LANES
                ? 0
                : features.problem.isConstrained()
                        ? Math.min(sprintSeconds(), CONSTRAINED_SPRINT_SHARE * span)
                        : sprintSeconds();
        if (sprint > 0) {
            lines.add((sprint < span ? "first one" : "only one") + " plain anneal, as the process is new");
        }
        double seconds = choices.isClocked() ? span : (1 - BOUND_SHARE) * budget.work(features.problem) / chains;
        return new Plan.Search(
                kernel,
                features.problem.isConstrained(),
                chains,
                awaitsEnumeration() ? Math.min(seconds / 2, SEARCH_BEFORE_ENUMERATION) : seconds,
                sprint,
                choices.isClocked() ? 1 - boundShare(choices) : 1);
    }

    private Plan.FreeKernel freeKernel() {
        if (features.reduced.nodes() == 0 || !features.nearlyRelaxed) {
            return Plan.FreeKernel.NONE;
        }
        return features.reduced.suitsTable() || isCold() ? Plan.FreeKernel.TABLE : Plan.FreeKernel.LANES;
    }

    private int nominalChains() {
        double wanted = NOMINAL_CHAINS * Math.sqrt(Math.max(1, choices.effort() / EFFORT_FOR_MORE_CHAINS));
        return features.problem.size() > HUGE ? 2 : 2 * (int) (Math.min(MOST_NOMINAL_CHAINS, wanted) / 2);
    }

    private double bytes(Plan.FreeKernel kernel, int chains) {
        double free = switch (kernel) {
            case NONE -> 0;
            case LANES -> Footprint.lanes(features.reduced, chains);
            case TABLE -> Footprint.table(features.reduced, chains);
        };
        return free + (features.problem.isConstrained() ? Footprint.constrained(features.problem, chains) : 0);
    }

    private void describe(Plan.FreeKernel kernel, int chains) {
        Traits problem = features.problem;
        String free = kernel == Plan.FreeKernel.LANES
                ? "the lane kernel"
                : "the table kernel, "
                        + (!features.reduced.suitsTable()
                                ? isCold() ? "as the process is new and time is short" : "to save memory"
                                : features.reduced.penalised()
                                        ? "for a model of penalties"
                                        : features.reduced.isDense() ? "for a dense graph" : "for many parts or nodes");
        String own = "the constrained kernel"
                + (problem.limitsSizes() && problem.isMeshLike() ? ", from a coarsened graph up" : "");
        lines.add("search: " + chains + (chains == 1 ? " chain on " : " chains on ")
                + (!problem.isConstrained()
                        ? free
                        : kernel == Plan.FreeKernel.NONE ? own : own + "; its relaxation on " + free));
        if (features.reduced.suitsTabuSearch() && kernel != Plan.FreeKernel.NONE) {
            lines.add("tabu search and evolution, if few edges are left uncut");
        }
    }

    /** Leaves out each network that would not repay its time. */
    private Plan.Networks networks(Plan.Search search) {
        // Loading cannot be cut short, and takes a core from a search that has few to spare.
        boolean tooCold = !now.networksLoaded
                && ((choices.isClocked() && span < Costs.LOADING_SECONDS) || isCold() || onlySprints());
        if (choices.method() != Method.ROS || !choices.refines()) {
            return Plan.Networks.NONE;
        }
        Traits relaxed = features.relaxed;
        double allowance =
                tooCold ? 0 : choices.isClocked() ? Math.min(NETWORK_ALLOWANCE, span / 3) : NETWORK_ALLOWANCE;
        double tuning =
                FineTuning.BRIEF_STEPS * FineTuning.brief(Map.of(), 1, now.cuda).stepSeconds(relaxed);
        double tuningBytes = Footprint.network(Networks.TUNED, relaxed, 1);
        boolean fineTunes = !tooCold
                && !now.merging
                && tuning <= Math.max(FINE_TUNING_SHARE * span, allowance)
                && tuningBytes <= FineTuning.MOST_BRIEF_BYTES
                && fits("fine-tuning", tuningBytes);
        double steeringBytes = Footprint.steering(features.reduced);
        boolean steers = !tooCold
                && search.kernel() == Plan.FreeKernel.LANES
                && Costs.steering(features.reduced) <= Math.max(STEERING_SHARE * span, allowance)
                && steeringBytes <= MOST_STEERING_BYTES
                && fits("the steering network", steeringBytes);
        boolean batches = fineTunes
                || (!tooCold
                        && !now.merging
                        && choices.given(OptionTable.REPLICAS).isPresent());
        int wanted = batches ? replicas(relaxed, choices, now.cuda) : 1;
        int replicas = wanted > 1 && fits("the batch of " + wanted + " replicas", wanted * tuningBytes) ? wanted : 1;
        // They run one after another.
        ledger.claim(Math.max(steers ? steeringBytes : 0, fineTunes || replicas > 1 ? replicas * tuningBytes : 0));
        String used = Stream.of(
                        fineTunes ? "fine-tuning" : "",
                        steers ? "steering" : "",
                        replicas > 1 ? "batches of " + replicas : "")
                .filter(name -> !name.isEmpty())
                .collect(Collectors.joining(", "));
        lines.add("networks: " + (used.isEmpty() ? "left out, as they would not repay their cost" : used));
        return new Plan.Networks(fineTunes, steers, replicas);
    }

    private Plan.Bound bound() {
        Traits reduced = features.reduced;

        // A method that does not search has already spent all but the bound's share of a time limit.
        double whole =
                choices.searches() || !choices.isClocked() ? span : span / Math.max(BOUND_SHARE, boundShare(choices));
        double share = awaitsEnumeration() ? BOUND_SHARE_BEFORE_ENUMERATION : boundShare(choices);
        double warming = now.newProcess
                        && choices.isClocked()
                        && choices.searches()
                        && share == BOUND_SHARE
                        && Costs.cholesky(reduced.nodes(), 0) < BOUND_WARMING_SECONDS / 2
                ? Math.min(BOUND_WARMING_SECONDS, BOUND_WARMING_SHARE * span)
                : 0;
        double seconds = choices.proves() && !choices.isClocked()
                ? Double.POSITIVE_INFINITY
                : BOUND_MARGIN * share * whole + warming;
        // Setting up cannot be cut short.
        double setup =
                Costs.Pass.PROOF.over(reduced) * (1 + Footprint.anchorEntries(reduced) / Math.max(1, reduced.size()));
        boolean affordable = !onlySprints();
        boolean runs = affordable && seconds >= setup && fits("a tighter bound", Footprint.bound(reduced));
        // Whoever sets a target wants the cut first.
        boolean deferred = choices.given(OptionTable.TARGET).isPresent() && !choices.proves();
        lines.add("bound: "
                + (!runs
                        ? "by the weights alone"
                        : Double.isInfinite(seconds)
                                ? "for as long as a proof takes"
                                : "up to " + Math.round(100 * share) + "% of the budget"));
        return new Plan.Bound(
                runs ? seconds : 0,
                deferred || !affordable || BOUND_SHARE * span < setup ? 0 : BOUND_SHARE * span + warming,
                runs && deferred && choices.isClocked() ? seconds : 0,
                isPersistent() && !deferred,
                Math.min(MOST_BOUND_BYTES, (ledger.room() - Footprint.bound(reduced)) / 2));
    }

    /** The other bounds see only the relaxation, so under constraints a small problem's proof needs most of a time limit. */
    private boolean awaitsEnumeration() {
        return choices.proves()
                && choices.isClocked()
                && features.problem.isConstrained()
                && features.problem.nodes() <= Enumeration.MOST_NODES;
    }

    /** Whoever sets a target, a gap or a proof wants to hear early, and a start is better than a sprint. */
    private double sprintSeconds() {
        long size = features.reduced.size();
        if (!now.newProcess
                || !choices.isClocked()
                || size <= LEAST_SPRINT_SIZE
                || isPersistent()
                || choices.given(OptionTable.TARGET).isPresent()
                || choices.given(OptionTable.START).isPresent()) {
            return 0;
        }
        return span < SPRINT_SECONDS
                ? span
                : size > MOST_OPENING_SPRINT_SIZE
                        ? 0
                        : Math.min(
                                OPENING_SPRINT_SHARE * span,
                                OPENING_SPRINT_SECONDS * Math.min(1, (double) size / FULL_SPRINT_SIZE));
    }

    private boolean onlySprints() {
        return choices.searches() && sprintSeconds() > 0 && sprintSeconds() == span;
    }

    private boolean isPersistent() {
        return choices.proves() || choices.given(OptionTable.GAP).isPresent();
    }

    private boolean isCold() {
        return isHurried(choices) && !now.lanesCompiled;
    }

    private boolean fits(String stage, double bytes) {
        if (!ledger.fits(bytes)) {
            leaveOut(stage);
        }
        return ledger.fits(bytes);
    }

    private void leaveOut(String stage) {
        warnings.add(stage + " was left out, since it needs more memory than the limit (ROSCUT_MAX_MEMORY_MIB)");
    }
}
