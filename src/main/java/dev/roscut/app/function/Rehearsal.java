package dev.roscut.app.function;

import dev.roscut.app.wire.Request;
import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.format.graphs.GraphWriter;
import dev.roscut.format.text.Source;
import dev.roscut.generate.Generator;
import dev.roscut.graph.Adjacency;
import dev.roscut.refine.lanes.WarmingKernel;
import dev.roscut.solve.Control;
import dev.roscut.support.Stop;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * Solves two made-up graphs while an attached server starts. Otherwise loading and compiling the stages would take most
 * of its first few short solves.
 */
final class Rehearsal {
    private static final double SECONDS_EACH = 0.4;
    private static final double MOST_COMPILING_SECONDS = 2;

    private Rehearsal() {}

    static void run() {
        WarmingKernel.start(2).await(MOST_COMPILING_SECONDS, Stop.NEVER);
        Generator generator = new Generator(Generator.Weights.SIGNED, 1);
        // The server's own thread is busy with its start.
        Choices choices =
                Choices.none().with(OptionTable.TIME_LIMIT, SECONDS_EACH).with(OptionTable.THREADS, 1);
        // The search merges on a lattice, and selects on a random graph.
        for (Adjacency graph : List.of(generator.torus(60, 60), generator.random(1000, 6000))) {
            StringWriter text = new StringWriter();
            try {
                GraphWriter.writeGset(text, graph);
            } catch (IOException impossible) {
                throw new UncheckedIOException(impossible);
            }
            Request.read(Source.ofText("rehearsal", text.toString()), choices, same -> same)
                    .solve(new Control());
        }
    }
}
