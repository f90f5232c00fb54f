package dev.roscut.solve;

import dev.roscut.engine.result.Outcome;
import dev.roscut.engine.result.ResultJson;
import dev.roscut.format.tables.PartNames;
import dev.roscut.format.text.Json;
import dev.roscut.graph.Api;
import dev.roscut.graph.Graph;
import dev.roscut.graph.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/** A partition, how good it is, and how it was found. */
@Api
public final class Result implements Score {
    /** Why a solve ended. */
    public enum Stop {
        OPTIMAL,
        TARGET,
        TIME,
        EFFORT,
        CANCELLED,
        GAP
    }

    /** A stage of the pipeline that ran. */
    public interface Stage {
        /** {@code optimize}, {@code sample} or {@code refine}. */
        String name();

        /** The stage's best cut; for {@code optimize}, the expected cut of the relaxed solution. */
        double cut();

        /** The time that the stage took. */
        double seconds();

        /** The optimizer's steps, for {@code optimize}. */
        OptionalInt steps();
    }

    /** An answer after the best. */
    public interface Alternative {
        /** As {@link Result#objective}. */
        double objective();

        /** As {@link Result#parts}. */
        List<List<Object>> parts();

        /** As {@link Result#values}. */
        Map<Object, Integer> values();
    }

    private record Other(Outcome outcome, Outcome.Alternative answer) implements Alternative {
        @Override
        public double objective() {
            return outcome.graph().shown(answer.maximand());
        }

        @Override
        public List<List<Object>> parts() {
            return copy(outcome.parts(answer.labels()));
        }

        @Override
        public Map<Object, Integer> values() {
            return outcome.values(answer.labels());
        }
    }

    private record Ran(String name, double cut, double seconds, OptionalInt steps) implements Stage {}

    private final Outcome outcome;

    Result(Outcome outcome) {
        this.outcome = outcome;
    }

    /** The weight of the edges between parts, recomputed from the partition and the input's own weights. Not for a model. */
    @Override
    public double cut() {
        return ofGraph().appraisal().cut();
    }

    /** Only with {@link Options#communities}. */
    @Override
    public OptionalDouble modularity() {
        return new AppraisedScore(outcome.instance(), outcome.appraisal()).modularity();
    }

    /** Proven: no feasible partition has a higher {@link #modularity}. */
    public OptionalDouble modularityBound() {
        return modularity().isPresent() ? OptionalDouble.of(bound()) : OptionalDouble.empty();
    }

    @Override
    public double penalty() {
        return outcome.appraisal().penalty();
    }

    @Override
    public double cost() {
        return ofGraph().appraisal().cost();
    }

    /** Proven: no feasible partition has a lower {@link #cost}. Not for a model. */
    public double costBound() {
        return ofGraph().costBound();
    }

    @Override
    public boolean feasible() {
        return outcome.appraisal().feasible();
    }

    @Override
    public Map<Integer, Rule> broken() {
        return new AppraisedScore(outcome.instance(), outcome.appraisal()).broken();
    }

    /** The names of at most 1,000 of a model's constraints that these values break. The hard ones come first. */
    public List<String> brokenConstraints() {
        return outcome.appraisal().brokenConstraints();
    }

    @Override
    public List<Integer> sizes() {
        return new AppraisedScore(outcome.instance(), outcome.appraisal()).sizes();
    }

    /** One for each of the {@link #parts}; none unless they were given. A name is a Long or a String. */
    public List<Object> partNames() {
        return outcome.instance().partNames().map(PartNames::all).orElse(List.of());
    }

    /** For people: what ran, and why. Its wording may change. */
    public List<String> plan() {
        return outcome.course().plan();
    }

    /**
     * A model's objective, recomputed from the values and the model's terms, with the penalties of its soft
     * constraints. For a graph, the cut less the penalty, or the modularity.
     */
    public double objective() {
        return outcome.graph().shown(outcome.maximand());
    }

    /** Each variable's value, in the model's order. For a graph, each node's part. */
    public Map<Object, Integer> values() {
        return outcome.values(outcome.labels());
    }

    /** A proven bound on every {@link #objective} that keeps the pins, sizes and hard rules: from below if it is minimised. */
    public double bound() {
        return outcome.graph().shown(outcome.bound().value());
    }

    /** How far the bound is from the objective, as a share of that. Nothing if only the objective is 0. */
    public OptionalDouble gap() {
        return outcome.gap();
    }

    /** What proved the bound. */
    public BoundBy boundBy() {
        return outcome.bound().by();
    }

    /** With {@link Options#solutions}: the answers after the best, best first. */
    public List<Alternative> alternatives() {
        return outcome.alternatives().stream()
                .<Alternative>map(answer -> new Other(outcome, answer))
                .toList();
    }

    /** The number of parts. */
    public int k() {
        return outcome.appraisal().sizes().length;
    }

    /** Exactly k lists, which hold every node once. An id is a Long or a String. */
    public List<List<Object>> parts() {
        return copy(outcome.parts(outcome.labels()));
    }

    /** A proven bound on the cut less the penalty of every partition that keeps the pins, sizes and hard rules. Not for a model. */
    public double upperBound() {
        return ofGraph().cutBound();
    }

    /** Whether the cut is proven to be the best. */
    public boolean optimal() {
        return outcome.optimal();
    }

    /** Why the solve ended. */
    public Stop stoppedBy() {
        return outcome.course().stoppedBy();
    }

    /** The time from the start of the call. */
    public double seconds() {
        return outcome.course().seconds();
    }

    /** The graph that was solved. Not for a model. */
    public Graph graph() {
        return ofGraph().graph();
    }

    /** The method that was asked for. */
    public Method method() {
        return outcome.choices().method();
    }

    /** Where the GNN ran; the CPU if it did not run. */
    public Device device() {
        return outcome.course().device();
    }

    /** The seed. */
    public long seed() {
        return outcome.choices().seed();
    }

    /** The stages that ran. Under a time limit, {@code ros} optimizes and samples while it refines. */
    public List<Stage> stages() {
        return outcome.course().stages().stream()
                .<Stage>map(ran -> new Ran(ran.name(), outcome.graph().shown(ran.cut()), ran.seconds(), ran.steps()))
                .toList();
    }

    /** What was dropped, assumed or fallen back on. */
    public List<String> warnings() {
        return outcome.course().warnings();
    }

    /** The result object of the command line and the HTTP interface. */
    public String toJson() {
        return Json.text(json -> ResultJson.write(json, outcome));
    }

    @Internal
    public Outcome outcome() {
        return outcome;
    }

    private static List<List<Object>> copy(List<List<Object>> parts) {
        return parts.stream().<List<Object>>map(ArrayList::new).collect(Collectors.toCollection(ArrayList::new));
    }

    private Outcome ofGraph() {
        if (outcome.graph().model().isPresent()) {
            throw new IllegalStateException("this is a model's result, which has an objective, a bound and values");
        }
        return outcome;
    }
}
