package example;

import dev.roscut.graph.Graph;
import dev.roscut.solve.Options;
import dev.roscut.solve.Result;
import dev.roscut.solve.Roscut;
import java.nio.file.Path;

public final class Example {
    private Example() {}

    public static void main(String[] arguments) {
        Options options = Options.defaults().k(3);
        Graph graph = Roscut.read(Path.of("../radio-cells.csv"), options);
        Result result = Roscut.solve(graph, options);
        System.out.println("cut " + result.cut());
        System.out.println("parts " + result.parts());
    }
}
