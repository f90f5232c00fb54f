package dev.roscut.engine.plan;

import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.graph.Traits;
import dev.roscut.support.Costs;

/** Which kernel searches, on how many chains, and for how long. */
final class SearchPlanning {
    /**
     * In a new process the networks, the bound, selection and merging each cost tenths of a second before they do any
     * good. So one plain anneal, the sprint, goes first. With less time than this, it is all that runs.
     */
    static final double ONLY_SPRINT_SECONDS = 1.9;

    /** Up to so many nodes and entries, even cold code searches well enough. */
    private static final int LEAST_SPRINT_SIZE = 20_000;

    /** Where more follows, the sprint takes at most so many seconds and this share, and less below the full size. */
    private static final double SPRINT_SECONDS = 1.2;

    private static final double SPRINT_SHARE = 0.5;
    private static final int FULL_SPRINT_SIZE = 90_000;

    /** Beyond this, so short a sprint would be of no use. */
    private static final int MOST_SPRINT_SIZE = 400_000;

    /** Under constraints its result must be repaired, which needs time of its own. */
    private static final double CONSTRAINED_SPRINT_SHARE = 0.8;

    /** Where only enumeration can give the proof, the search gets at most so many seconds. */
    private static final double SECONDS_BEFORE_ENUMERATION = 1;

    /** Without a time limit the number of chains shapes the answer, so it follows the effort: so many, up to this effort. */
    private static final int NOMINAL_CHAINS = 4;

    private static final double EFFORT_FOR_MORE_CHAINS = 16;
    private static final int MOST_NOMINAL_CHAINS = 64;

    /** With work for fewer than so many of the least searches, two long chains beat more short ones. */
    private static final int SEARCHES_FOR_MORE_CHAINS = 8;

    private final Planner planner;
    private final Choices choices;
    private final Traits problem;
    private final Traits reduced;

    SearchPlanning(Planner planner) {
        this.planner = planner;
        choices = planner.choices;
        problem = planner.features.problem();
        reduced = planner.features.reduced();
    }

    Plan.Search plan() {
        Plan.FreeKernel wanted = freeKernel();
        Plan.FreeKernel frugal = problem.isConstrained() ? Plan.FreeKernel.NONE : Plan.FreeKernel.SCALAR;
        Plan.FreeKernel kernel = planner.ledger.fits(bytes(wanted, 1)) ? wanted : frugal;
        int wantedChains = planner.budget.threads(nominalChains());
        int chains = wantedChains;
        while (chains > 1 && !planner.ledger.fits(bytes(kernel, chains))) {
            chains--;
        }
        if (planner.now.merging() && !planner.fits("merging", bytes(kernel, chains))) {
            return Plan.Search.NONE;
        }
        planner.ledger.require(
                "searching " + problem.nodes() + " nodes and " + problem.edges() + " edges", bytes(kernel, chains));
        if (kernel != wanted || chains < wantedChains) {
            planner.warnings.add(
                    "the search is weaker, since the usual one needs more memory than the limit (ROSCUT_MAX_MEMORY_MIB)");
        }
        double sprint = kernel == Plan.FreeKernel.LANES ? sprintSeconds() : 0;
        double seconds = planner.budget.chainSeconds(problem, chains, planner.now.seconds());
        return new Plan.Search(
                kernel,
                kernel == Plan.FreeKernel.SCALAR ? whyOneReplica() : "",
                chains,
                planner.awaitsEnumeration() ? Math.min(seconds / 2, SECONDS_BEFORE_ENUMERATION) : seconds,
                sprint,
                1 - planner.budget.takenFromSearch(BoundPlanning.share(choices)));
    }

    private Plan.FreeKernel freeKernel() {
        if (reduced.nodes() == 0 || !planner.features.nearlyRelaxed()) {
            return Plan.FreeKernel.NONE;
        }
        return planner.features.grouped()
                        || reduced.suitsOneReplica()
                        || planner.now.startUp().tooShort()
                ? Plan.FreeKernel.SCALAR
                : Plan.FreeKernel.LANES;
    }

    /** Whoever sets a target, a gap or a proof wants to hear early, and a start is better than a sprint. */
    private double sprintSeconds() {
        boolean unwanted = planner.isPersistent()
                || choices.given(OptionTable.TARGET).isPresent()
                || choices.given(OptionTable.START).isPresent();
        if (planner.now.startUp().compiling() == 0 || reduced.size() <= LEAST_SPRINT_SIZE || unwanted) {
            return 0;
        }
        if (planner.span < ONLY_SPRINT_SECONDS) {
            return planner.span * (problem.isConstrained() ? CONSTRAINED_SPRINT_SHARE : 1);
        }
        double bySize = SPRINT_SECONDS * Math.min(1, (double) reduced.size() / FULL_SPRINT_SIZE);
        return reduced.size() > MOST_SPRINT_SIZE ? 0 : Math.min(SPRINT_SHARE * planner.span, bySize);
    }

    private int nominalChains() {
        double wanted = NOMINAL_CHAINS * Math.sqrt(Math.max(1, choices.effort() / EFFORT_FOR_MORE_CHAINS));
        return planner.budget.work(problem) < SEARCHES_FOR_MORE_CHAINS * Costs.Pass.SEARCH.over(problem)
                ? 2
                : 2 * (int) (Math.min(MOST_NOMINAL_CHAINS, wanted) / 2);
    }

    private double bytes(Plan.FreeKernel kernel, int chains) {
        double free = switch (kernel) {
            case NONE -> 0;
            case LANES -> Footprint.lanes(reduced, chains);
            case SCALAR -> Footprint.table(reduced, chains);
        };
        return free
                + (planner.features.grouped() ? Footprint.groups(problem.nodes(), problem.entries(), chains) : 0)
                + (problem.isConstrained() ? Footprint.constrained(problem, chains) : 0);
    }

    private String whyOneReplica() {
        if (planner.features.grouped() || reduced.penalised()) {
            return "for a model of penalties";
        }
        if (!reduced.suitsOneReplica()) {
            return planner.now.startUp().tooShort() ? "as the process is new and time is short" : "to save memory";
        }
        return reduced.isDense() ? "for a dense graph" : "for many parts or nodes";
    }
}
