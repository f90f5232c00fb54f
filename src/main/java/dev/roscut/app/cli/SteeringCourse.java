package dev.roscut.app.cli;

import dev.roscut.app.bench.Case;
import dev.roscut.app.bench.Cases;
import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.format.text.Names;
import dev.roscut.gnn.relax.Checkpoint;
import dev.roscut.gnn.relax.Networks;
import dev.roscut.gnn.relax.SteeringNetwork;
import dev.roscut.gnn.steer.Curriculum;
import dev.roscut.gnn.steer.Evolution;
import dev.roscut.gnn.steer.Scope;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Problem;
import dev.roscut.solve.Control;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** {@code pretrain --network steering} or {@code pacing}: the graphs to learn from, the progress line, and the checkpoint. */
record SteeringCourse(
        SteeringNetwork network, List<Integer> ks, int steps, Scope scope, long seed, Choices choices, boolean cuda) {
    static final int GRAPHS = 300;
    static final int STEPS = 300;

    /** A folder's graphs are taken again, at other lengths of anneal, until there are so many lessons. */
    private static final int FEWEST_LESSONS = 48;

    Checkpoint onGenerated(int graphs) {
        return train(
                start().orElse(Map.of()),
                graphs,
                index -> network.equals(Networks.STEERING)
                        ? Curriculum.problem(index, ks, seed)
                        : Curriculum.smallProblem(index, ks, seed),
                "--graphs " + graphs);
    }

    /** Starts from any shipped weights, which a few graphs of one kind could not teach from nothing. */
    Checkpoint onFolder(Path folder) {
        List<Problem> problems = new ArrayList<>();
        for (Case each : new Cases(folder, ks, ".*").list(null, "", Map.of())) {
            problems.add(Problem.of(read(each).adjacency(), each.k()));
        }
        return train(
                start().orElseGet(() -> Checkpoint.shippedWeights(network, 0)),
                Math.max(FEWEST_LESSONS, problems.size()),
                index -> problems.get(index % problems.size()),
                "--from " + folder);
    }

    private Optional<Map<String, float[]>> start() {
        Optional<Checkpoint> given = choices.given(OptionTable.CHECKPOINT);
        if (given.isPresent() && !given.get().network().equals(network)) {
            throw new InputException(
                    "the checkpoint is for the %s network, not the %s one",
                    given.get().network().label(), network.label());
        }
        return given.map(Checkpoint::weights);
    }

    private static Graph read(Case each) {
        try {
            return each.graph().apply(0);
        } catch (InputException bad) {
            throw new InputException("%s: %s", InputException.quote(each.name()), String.valueOf(bad.getMessage()));
        }
    }

    private Checkpoint train(Map<String, float[]> start, int count, IntFunction<Problem> problems, String source) {
        Control control = new Control();
        DoubleAdder bytes = new DoubleAdder();
        IntFunction<Problem> counted = index -> {
            Problem problem = problems.apply(index);
            bytes.add(Evolution.bytes(problem));
            choices.limits().checkMemory("training on these graphs", bytes.sum());
            return problem;
        };
        Map<String, float[]> weights;
        String[] last = {""};
        try (ProgressLine line = new ProgressLine(control)) {
            weights = new Evolution(network, start, scope, steps, seed, choices.threads(), cuda)
                    .run(count, counted, new Evolution.Listener() {
                        @Override
                        public void prepared(int done) {
                            line.update("preparing graph " + done + " of " + count);
                        }

                        @Override
                        public void stepped(int step, double speedUp) {
                            last[0] = String.format(
                                    Locale.ROOT,
                                    "step %d of %d: worth about %.2f times the run of the fixed rule",
                                    step,
                                    steps,
                                    speedUp);
                            line.update(last[0]);
                        }
                    });
        }
        Console.note(last[0]);
        return new Checkpoint(network, 0, command(source), weights);
    }

    private String command(String source) {
        return choices.given(OptionTable.CHECKPOINT)
                        .map(before -> before.madeBy() + " -o before.json; ")
                        .orElse("") + "roscut pretrain --network " + network.label() + " "
                + (choices.given(OptionTable.CHECKPOINT).isPresent() ? "--checkpoint before.json " : "") + source
                + (ks.isEmpty() ? "" : " -k " + ks.stream().map(String::valueOf).collect(Collectors.joining(",")))
                + " --steps " + steps
                + (scope == Scope.FULL ? "" : " --scope " + Names.of(scope))
                + " --seed " + seed;
    }
}
