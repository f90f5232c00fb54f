package dev.roscut.app.cli;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;

/** Runs the command in the test's own JVM, which is warm. */
public final class InProcess {
    private InProcess() {}

    /** Returns the exit status. The settings are named as in the environment. */
    public static synchronized int run(
            Map<String, String> settings, String input, OutputStream out, OutputStream err, String... arguments) {
        InputStream realIn = System.in;
        PrintStream realErr = System.err;
        OutputStream realOut = Console.results;
        settings.forEach((name, value) -> System.setProperty(property(name), value));
        System.setIn(new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)));
        System.setErr(new PrintStream(err, true, StandardCharsets.UTF_8));
        Console.results = out;
        try {
            return Main.run(arguments);
        } finally {
            Console.results = realOut;
            System.setErr(realErr);
            System.setIn(realIn);
            settings.keySet().forEach(name -> System.clearProperty(property(name)));
        }
    }

    private static String property(String variable) {
        return variable.toLowerCase(Locale.ROOT).replaceFirst("_", ".").replace('_', '-');
    }
}
