package dev.roscut.engine;

import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.engine.option.SizeLimits;
import dev.roscut.graph.Graph;
import dev.roscut.graph.Naming;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Sizes;
import dev.roscut.support.Stop;
import dev.roscut.transform.Clusters;
import dev.roscut.transform.FewerParts;
import dev.roscut.transform.Fitting;
import dev.roscut.transform.Pinning;
import dev.roscut.transform.Scaling;
import dev.roscut.transform.Spins;
import dev.roscut.transform.Transform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A user's problem as the stages first meet it: the weights scaled, a model made a cut, the pins folded into fields, and
 * the parts that cannot be needed dropped. Every partition of the user's is still one of it.
 *
 * @param starts the user's, fitted to the sizes
 */
record Opening(Frame frame, Sizes sizes, Naming naming, List<int[]> starts, List<String> warnings) {
    static Opening of(Graph graph, Choices choices, Stop stop) {
        int k = choices.k(graph);
        int[] pins = choices.pins(graph);
        Sizes limits = SizeLimits.of(choices, k, pins);
        Transform scaled = new Scaling(graph.terms(k));
        Transform cut = graph.model()
                .map(model -> scaled.then(new Spins(scaled.inner(), model.kind(), model.sense())))
                .orElse(scaled);
        Transform folded = Pinning.pinsAny(pins) ? cut.then(new Pinning(cut.inner(), pins)) : cut;
        Sizes sizes = limits.without(pins);
        List<String> warnings = new ArrayList<>();
        List<int[]> starts = new ArrayList<>();
        for (int[] start : choices.starts(graph, pins)) {
            if (!limits.admit(start)) {
                warnings.add(choices.all(OptionTable.START).get(starts.size()).source()
                        + " breaks the sizes, and was repaired");
            }
            starts.add(Fitting.fit(folded.inner(), sizes, folded.restrict(start), stop));
        }
        boolean[] named = new boolean[k];
        Arrays.fill(named, graph.model().isPresent());
        Arrays.stream(pins).filter(pin -> pin != Problem.FREE).forEach(pin -> named[pin] = true);
        UnaryOperator<int[]> naming = choices.isAutoK()
                ? labels -> Clusters.of(graph.adjacency(), labels, named)
                : Pinning.pinsAny(pins) || !limits.areAlike() ? labels -> labels : new Naming(named)::canonical;
        if (sizes.areLimited()) {
            return new Opening(
                    new Frame(graph, naming, folded), sizes, naming(choices, folded, named), starts, warnings);
        }
        FewerParts fewer = new FewerParts(folded.inner(), starts, named);
        return new Opening(
                new Frame(graph, naming, folded.then(fewer)),
                sizes,
                naming(choices, fewer, fewer.restrict(named)),
                starts.stream().map(fewer::restrict).toList(),
                warnings);
    }

    private static Naming naming(Choices choices, Transform transform, boolean[] named) {
        return choices.isAutoK()
                ? new Naming(
                        named,
                        Optional.of(labels -> Clusters.of(transform.inner().graph(), labels, named)))
                : new Naming(named);
    }

    Problem problem() {
        return frame.transform.inner();
    }
}
