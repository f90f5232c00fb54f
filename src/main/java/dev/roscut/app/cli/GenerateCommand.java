package dev.roscut.app.cli;

import dev.roscut.format.graphs.GraphWriter;
import dev.roscut.format.tables.PartitionFiles;
import dev.roscut.format.text.Names;
import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.OutputFile;
import dev.roscut.generate.Enrolments;
import dev.roscut.generate.Generator;
import dev.roscut.generate.PenaltyModel;
import dev.roscut.generate.RadioNetwork;
import dev.roscut.generate.Scenario;
import dev.roscut.generate.Seating;
import dev.roscut.generate.Shapes;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.InputException;
import dev.roscut.support.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "generate",
        description = "Make a test graph as Gset text, a planning problem as CSV files, or a QUBO as JSON.")
final class GenerateCommand implements Callable<Integer> {
    private enum Family {
        REGULAR,
        TORUS,
        RANDOM,
        QUBO,
        PREFERENTIAL,
        PLANAR,
        GEOMETRIC,
        CLUSTERED,
        SMALL_WORLD,
        POWER_LAW,
        BIPARTITE,
        KINGS,
        GRID,
        RADIO,
        SEATING,
        EXAMS,
        ROSTER,
        TOUR
    }

    @Parameters(
            paramLabel = "FAMILY",
            description =
                    "regular, torus, random, qubo (random with one heavy hub), preferential, planar, geometric, clustered,"
                            + " small-world, power-law, bipartite, kings or grid. The planning problems are radio, seating and exams,"
                            + " and the QUBOs of penalties are roster and tour.")
    String family;

    @Option(
            names = {"-n", "--nodes"},
            description =
                    "Default: 100. For a torus, a square number, unless --sides is given. For roster and tour, people and cities.")
    int nodes = 100;

    @Option(
            names = {"-d", "--degree"},
            description = "The degree, or about its mean. Default: 3.")
    int degree = 3;

    @Option(
            names = {"-m", "--edges"},
            description = "For random and qubo: the number of edges, in place of --degree.")
    @Nullable
    Integer edges;

    @Option(names = "--sides", split = "x", description = "A torus's sides, such as 100x200 or 20x20x20.")
    int[] sides = {};

    @Option(
            names = "--weights",
            description =
                    "unit (default), signed (+1 or -1), gaussian, perturbed (0.9 to 1.1) or wide (six orders of magnitude).")
    String weights = "unit";

    @Option(
            names = "--plant",
            paramLabel = "K",
            description = "Hide a partition that is optimal for K parts; a comment gives its cut.")
    @Nullable
    Integer plant;

    @Option(names = "--seed", description = "Default: 1.")
    long seed = 1;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Default: standard output.")
    @Nullable
    Path output;

    @Option(names = "--rules", paramLabel = "FILE", description = "For radio and seating: where to write the rules.")
    @Nullable
    Path rules;

    @Option(
            names = "--node-sizes",
            paramLabel = "FILE",
            description = "For seating: where to write the families' sizes.")
    @Nullable
    Path nodeSizes;

    @Option(names = "--channels", description = "For radio: the rules are for the channels 1 to this. Default: 40.")
    int channels = 40;

    @Override
    public Integer call() throws IOException {
        OutputFile file = output == null ? null : new OutputFile(output);
        if (plant != null && plant < 2) {
            throw new InputException("--plant must be 2 or more, not %d", plant);
        }
        Generator.Weights kind = Names.parse(Generator.Weights.class, "--weights", weights);
        Generator generator = new Generator(kind, seed);
        Family chosen = Names.parse(Family.class, "FAMILY", family);
        if (chosen == Family.RADIO || chosen == Family.SEATING) {
            writeScenario(chosen, file);
            return Main.DONE;
        }
        if (rules != null || nodeSizes != null) {
            throw new InputException("--rules and --node-sizes are for radio and seating");
        }
        if (chosen == Family.EXAMS) {
            if (nodes < 2 || plant != null || edges != null) {
                throw new InputException("exams needs 2 or more --nodes, and takes no --plant or --edges");
            }
            checkSize(nodes, 400L * nodes);
            write(file, out -> PartitionFiles.writeCsv(out, Enrolments.of(nodes, seed).stream()));
            return Main.DONE;
        }
        if (chosen == Family.ROSTER || chosen == Family.TOUR) {
            writeModel(chosen, file);
            return Main.DONE;
        }
        Adjacency frame =
                chosen.compareTo(Family.QUBO) <= 0 ? make(generator, chosen) : make(new Shapes(kind, seed), chosen);
        Generator.Planted planted = plant == null ? null : generator.plant(frame, plant);
        OutputFile.Content content = out -> {
            if (planted != null) {
                out.write("# optimum at k = " + plant + ": " + Numbers.print(planted.optimum()) + "\n");
            }
            GraphWriter.writeGset(out, planted == null ? frame : planted.graph());
        };
        write(file, content);
        return Main.DONE;
    }

    private void writeScenario(Family kind, @Nullable OutputFile file) throws IOException {
        if (nodes < 2 || channels < 2 || plant != null || edges != null) {
            throw new InputException(
                    "%s needs 2 or more --nodes and --channels, and takes no --plant or --edges", Names.of(kind));
        }
        // A row of these tables takes as much memory as several edges.
        checkSize(nodes, (kind == Family.RADIO ? 400L : 20L) * nodes);
        OutputFile rulesFile = rules == null ? null : new OutputFile(rules);
        OutputFile sizesFile = nodeSizes == null ? null : new OutputFile(nodeSizes);
        Scenario scenario = kind == Family.RADIO ? RadioNetwork.of(nodes, channels, seed) : Seating.of(nodes, seed);
        write(file, out -> PartitionFiles.writeCsv(out, scenario.edges().stream()));
        if (rulesFile != null) {
            rulesFile.write(out -> PartitionFiles.writeCsv(out, scenario.rules().stream()));
        }
        if (sizesFile != null) {
            sizesFile.write(out -> PartitionFiles.writeCsv(out, scenario.sizes().stream()));
        }
    }

    private void writeModel(Family kind, @Nullable OutputFile file) throws IOException {
        if (nodes < 3 || plant != null || edges != null) {
            throw new InputException("%s needs 3 or more --nodes, and takes no --plant or --edges", Names.of(kind));
        }
        // A term with its names takes as much memory as several edges.
        checkSize(nodes, (long) (kind == Family.TOUR ? 4.0 * nodes * nodes * nodes : 42.0 * nodes * nodes));
        PenaltyModel model = kind == Family.TOUR ? PenaltyModel.tour(nodes, seed) : PenaltyModel.roster(nodes, seed);
        write(file, out -> GraphWriter.writeRequest(out, model));
    }

    private static void write(@Nullable OutputFile file, OutputFile.Content content) throws IOException {
        if (file == null) {
            Console.print(content);
        } else {
            file.write(content);
        }
    }

    private Adjacency make(Generator generator, Family kind) {
        if (nodes < 2) {
            throw new InputException("--nodes must be 2 or more, not %d", nodes);
        }
        if (kind == Family.TORUS) {
            int side = (int) Math.sqrt(nodes);
            if (sides.length == 0 && side * side != nodes) {
                throw new InputException("a torus needs --sides, or a square number of --nodes, not %d", nodes);
            }
            int[] shape = sides.length == 0 ? new int[] {side, side} : sides;
            double size = Arrays.stream(shape).asDoubleStream().reduce(1, (product, next) -> product * next);
            checkSize((long) size, (long) (size * shape.length));
            return generator.torus(shape);
        }
        long edgeCount = edges != null && kind != Family.REGULAR ? edges : (long) nodes * degree / 2;
        checkSize(nodes, edgeCount);
        return switch (kind) {
            case REGULAR -> generator.regular(nodes, degree);
            case QUBO -> generator.qubo(nodes, (int) edgeCount);
            default -> generator.random(nodes, (int) edgeCount);
        };
    }

    private Adjacency make(Shapes shapes, Family kind) {
        if (nodes < 9 || degree < 1 || degree >= nodes || edges != null) {
            throw new InputException(
                    "%s needs 9 or more --nodes and a --degree below that, and takes no --edges", Names.of(kind));
        }
        int half = (degree + 1) / 2;
        checkSize(nodes, (long) nodes * Math.max(4, half + 2));
        int edgeCount = (int) ((long) nodes * degree / 2);
        return switch (kind) {
            case PREFERENTIAL -> shapes.preferential(nodes, half, 0.5);
            case PLANAR -> shapes.planar(nodes, (degree + 5) / 6);
            case GEOMETRIC -> shapes.geometric(nodes, degree);
            case CLUSTERED -> shapes.clustered(nodes, edgeCount, 4 * degree);
            case SMALL_WORLD -> shapes.smallWorld(nodes, half, 0.2);
            case POWER_LAW -> shapes.powerLaw(nodes, edgeCount);
            case BIPARTITE -> shapes.bipartite(nodes, nodes / 4, edgeCount);
            case GRID -> shapes.grid((int) Math.sqrt(nodes));
            default -> shapes.kings((int) Math.sqrt(nodes));
        };
    }

    private static void checkSize(long nodeCount, long edgeCount) {
        new GraphDraft(Limits.configured()).declare(nodeCount, edgeCount);
    }
}
