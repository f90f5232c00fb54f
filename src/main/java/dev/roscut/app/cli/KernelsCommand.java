package dev.roscut.app.cli;

import dev.roscut.generate.Generator;
import dev.roscut.graph.Graph;
import dev.roscut.solve.Method;
import dev.roscut.solve.Options;
import dev.roscut.solve.Roscut;
import dev.roscut.support.Jit;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** For the integration tests. A vector kernel that its compiler gave up on boxes its vectors, which shows in its allocations. */
@Command(name = "kernels", hidden = true)
final class KernelsCommand implements Callable<Integer> {
    @Override
    public Integer call() throws IOException {
        Generator generator = new Generator(Generator.Weights.SIGNED, 1);
        Options options = Options.defaults().method(Method.ANNEAL).effort(0.3);
        Graph sparse = Graph.of(generator.random(300, 1500));
        List.of(2, 3, 5).forEach(k -> Roscut.solve(sparse, options.k(k)));
        for (Generator.Weights weights : List.of(Generator.Weights.SIGNED, Generator.Weights.GAUSSIAN)) {
            Roscut.solve(Graph.of(new Generator(weights, 1).random(250, 25_000)), options);
        }
        for (Jit<?> kernel : Jit.all()) {
            Console.println(kernel.describeAllocations());
        }
        return Main.DONE;
    }
}
