package dev.roscut.engine;

import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.Instance;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.engine.plan.Footprint;
import dev.roscut.graph.Graph;
import dev.roscut.graph.Problem;
import dev.roscut.support.Stop;
import dev.roscut.transform.Expansion;
import dev.roscut.transform.FewerParts;
import dev.roscut.transform.Fitting;
import dev.roscut.transform.Folding;
import dev.roscut.transform.Measuring;
import dev.roscut.transform.Pinning;
import dev.roscut.transform.Scaling;
import dev.roscut.transform.Spins;
import dev.roscut.transform.Transform;
import java.util.ArrayList;
import java.util.List;

/**
 * A user's problem as the stages first meet it: the weights scaled, a model made a cut, the pins and the simple soft
 * rules folded into edges and fields, and the parts that cannot be needed dropped. Every partition of the user's is
 * still one of it.
 *
 * @param starts the user's, fitted to the sizes
 */
record Opening(Lifting lifting, List<int[]> starts, List<String> warnings) {
    static Opening of(Instance instance, Choices choices, Stop stop) {
        Graph graph = instance.graph();
        choices.limits().checkMemory("the rules' sets of parts", Footprint.setsOfParts(instance.problem()));
        Transform scaled = new Measuring(instance.problem(), instance.unit()).then(new Scaling(instance.problem()));
        Transform cut = graph.model()
                .map(model -> scaled.then(new Spins(scaled.inner(), model.kind(), model.sense())))
                .orElse(scaled);
        Transform pinned = cut.then(Pinning.of(cut.inner()));
        Transform expanded = pinned.then(Expansion.of(pinned.inner()));
        Transform folded = expanded.then(Folding.ofSoftRules(expanded.inner()));
        List<String> warnings = new ArrayList<>();
        List<int[]> starts = new ArrayList<>();
        for (int[] start : choices.starts(graph, choices.pins(graph))) {
            String source = choices.all(OptionTable.START).get(starts.size()).source();
            int broken = instance.problem().rules().brokenHard(start);
            int[] fitted = Fitting.fit(folded.inner(), folded.restrict(start), stop);
            if (!instance.problem().sizes().admit(start)) {
                warnings.add(source + " breaks the sizes"
                        + (folded.inner().sizes().admit(fitted) ? ", and was repaired" : ""));
            } else if (broken > 0) {
                warnings.add(source + " breaks " + broken + " of the hard rules");
            }
            starts.add(fitted);
        }
        Transform fewer = FewerParts.of(folded.inner(), starts);
        return new Opening(
                new Lifting(instance, folded.then(fewer)),
                starts.stream().map(fewer::restrict).toList(),
                warnings);
    }

    Problem problem() {
        return lifting.transform.inner();
    }
}
