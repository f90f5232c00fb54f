package dev.roscut.gnn.relax;

import static dev.roscut.gnn.relax.ForwardPass.get;

import dev.roscut.gnn.autodiff.Adam;
import dev.roscut.gnn.autodiff.Program;
import dev.roscut.gnn.autodiff.Tensor;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A relaxing network's training model. It takes the whole optimizer state, runs some steps in a Loop, and returns each
 * piece of state under its name with {@link #NEXT} in front.
 */
final class TrainingProgram {
    static final String NEXT = "next.";
    static final String MOMENTUM = "momentum.";
    static final String POWER = "power.";

    private TrainingProgram() {}

    static Program of(RelaxingNetwork network, boolean dense) {
        Program program = new Program("nodes");
        ForwardPass pass = new ForwardPass(program, network, dense);
        Map<String, Tensor> settings = new HashMap<>();
        for (String name :
                List.of("rate", "embeddingRate", "embeddingKept", "temperature", "cooling", "tolerance", "patience")) {
            settings.put(name, scalarInput(program, name));
        }
        Map<String, Tensor> state = new LinkedHashMap<>(pass.parameters);
        pass.parameters.forEach((name, parameter) -> {
            for (String moment : List.of(MOMENTUM + name, POWER + name)) {
                state.put(
                        moment, program.input(moment, Tensor.Type.FLOAT, parameter.dimensions.toArray(String[]::new)));
            }
        });
        for (String name : List.of("step", "staleSteps", "bestUncut")) {
            state.put(name, scalarInput(program, name));
        }
        state.put("bestProbabilities", program.input("bestProbabilities", Tensor.Type.FLOAT, "k", "nodes"));
        Tensor firstStep = get(state, "step");
        program.loop(program.input("steps", Tensor.Type.INT64), state, before -> {
                    Tensor cooled =
                            get(settings, "cooling").mul(get(before, "step").sub(firstStep));
                    ForwardPass.Outputs outputs =
                            pass.apply(before, get(settings, "temperature").sub(cooled));
                    Map<String, Tensor> after =
                            descend(List.copyOf(pass.parameters.keySet()), before, outputs, settings);
                    after.putAll(keepBest(before, outputs, settings));
                    return after;
                })
                .forEach((name, result) -> program.output(NEXT + name, result));
        return program;
    }

    private static Map<String, Tensor> descend(
            List<String> names, Map<String, Tensor> before, ForwardPass.Outputs outputs, Map<String, Tensor> settings) {
        Tensor step = get(before, "step").add(1);
        Map<Tensor, Tensor> gradients = step.program.gradients(
                outputs.loss(), names.stream().map(name -> get(before, name)).toList());
        Adam adam = new Adam(step);
        Map<String, Tensor> after = new HashMap<>(Map.of("step", step));
        for (String name : names) {
            boolean embedding = name.equals(RelaxingNetwork.EMBEDDING);
            Adam.State next = adam.step(
                    new Adam.State(get(before, name), get(before, MOMENTUM + name), get(before, POWER + name)),
                    Objects.requireNonNull(gradients.get(get(before, name)), name),
                    get(settings, embedding ? "embeddingRate" : "rate"));
            Tensor value = embedding ? next.value().mul(get(settings, "embeddingKept")) : next.value();
            after.putAll(Map.of(name, value, MOMENTUM + name, next.momentum(), POWER + name, next.power()));
        }
        return after;
    }

    /**
     * Early stopping. Once patience has run out this record freezes and the caller stops at the end of its run, so no
     * step waits for a condition to come back from a GPU, and the result does not depend on where runs end.
     */
    private static Map<String, Tensor> keepBest(
            Map<String, Tensor> before, ForwardPass.Outputs outputs, Map<String, Tensor> settings) {
        Tensor best = get(before, "bestUncut");
        Tensor stale = get(before, "staleSteps");
        Tensor running = stale.less(get(settings, "patience"));
        Tensor uncut = running.choose(outputs.uncut(), best);
        Tensor better = uncut.less(best);
        Tensor progressed = get(settings, "tolerance").less(best.sub(uncut));
        return Map.of(
                "bestUncut", better.choose(uncut, best),
                "bestProbabilities", better.choose(outputs.probabilities(), get(before, "bestProbabilities")),
                "staleSteps", progressed.choose(stale.program.scalar(0), stale.add(1)));
    }

    private static Tensor scalarInput(Program program, String name) {
        return program.input(name, Tensor.Type.FLOAT);
    }
}
