package dev.roscut.packaged;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Runs the Python client's own tests, against the jars that were just built. {@code -Droscut.python} picks the interpreter. */
class PythonIT {
    @Test
    void theClientsTestsPass() throws Exception {
        String python = Stream.of(System.getProperty("roscut.python", "/usr/bin/python3"), "python3")
                .filter(PythonIT::hasPytest)
                .findFirst()
                .orElse("");
        assumeTrue(!python.isEmpty() && !Launched.isNative(), "needs Python with pytest, and the jars");
        Launched.Ended ended =
                new Launched(new ProcessBuilder(python, "-m", "pytest", "-q", "-rs", "-p", "no:cacheprovider")).await();

        System.out.print(ended.out());
        assertThat(ended.status()).as(ended.err()).isZero();
    }

    private static boolean hasPytest(String python) {
        try {
            return new ProcessBuilder(python, "-c", "import pytest").start().waitFor() == 0;
        } catch (IOException | InterruptedException absent) {
            return false;
        }
    }
}
