package dev.roscut.app.cli;

import dev.roscut.graph.InputException;
import dev.roscut.support.Settings;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code roscut} command. */
@Command(
        name = "roscut",
        description = "Weighted Max-k-Cut: split a graph into k parts so that the edges between them weigh the most.",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        sortOptions = false,
        abbreviateSynopsis = true,
        versionProvider = Main.Version.class)
public final class Main {
    static final int DONE = 0;
    static final int OUR_FAULT = 1;
    static final int BAD_INPUT = 2;
    static final int INFEASIBLE = 3;
    static final int INTERRUPTED = 130;

    private static final List<Class<?>> COMMANDS = List.of(
            SolveCommand.class,
            EvaluateCommand.class,
            InspectCommand.class,
            ServeCommand.class,
            EventCommand.class,
            GenerateCommand.class,
            PretrainCommand.class,
            ExportCommand.class,
            BenchCommand.class,
            SpeedCommand.class,
            KernelsCommand.class,
            RehearseCommand.class);

    private Main() {}

    public static void main(String... arguments) {
        System.exit(run(arguments));
    }

    /** Runs a command, and returns its exit status. */
    static int run(String... arguments) {
        try {
            return withCommands(arguments.length == 0 ? "" : arguments[0])
                    .setExpandAtFiles(false)
                    .setOverwrittenOptionsAllowed(true)
                    .setParameterExceptionHandler((failure, all) -> badUsage(failure))
                    .setExecutionExceptionHandler((failure, command, parsed) -> failed(failure))
                    .execute(arguments);
        } catch (OutOfMemoryError | LinkageError failure) {
            return failed(failure);
        }
    }

    /** Modelling a command takes reflection, which shows in a cold start, so only the one that is asked for is added. */
    private static CommandLine withCommands(String name) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> command.getSimpleName().equalsIgnoreCase(name + "Command"))
                .toList();
        CommandLine root = new CommandLine(new Main());
        for (Class<?> type : named.isEmpty() ? COMMANDS : named) {
            CommandLine command = new CommandLine(type);
            if (command.getCommand() instanceof OptionFlags.Owner owner) {
                owner.flags().addTo(command.getCommandSpec());
            }
            root.addSubcommand(command);
        }
        return root;
    }

    private static int badUsage(ParameterException failure) {
        CommandLine command = failure.getCommandLine();
        Console.error(String.valueOf(failure.getMessage()));
        UnmatchedArgumentException.printSuggestions(failure, command.getErr());
        Console.note("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
    }

    private static int failed(Throwable failure) {
        if (failure instanceof InputException) {
            Console.error(String.valueOf(failure.getMessage()));
            return BAD_INPUT;
        }
        if (failure instanceof OutOfMemoryError) {
            Console.error("out of memory; give it more with "
                    + (Settings.isNativeImage() ? "-Xmx... as the first argument" : "JAVA_OPTS=-Xmx..."));
        } else if (failure instanceof IOException) {
            Console.error(String.valueOf(failure.getMessage()));
        } else {
            Console.error("internal error: " + failure + " (ROSCUT_DEBUG=1 shows where)");
        }
        if (Settings.text("ROSCUT_DEBUG").isPresent()) {
            failure.printStackTrace(System.err);
        }
        return OUR_FAULT;
    }

    /** The version in the jar's manifest. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"roscut " + Objects.requireNonNullElse(version, "(unknown version)")};
        }
    }
}
