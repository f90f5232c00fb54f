package dev.roscut.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.roscut.format.text.OutputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
    @Test
    void whatAFolderThatHasGoneCannotTakeIsWrittenElsewhere(@TempDir Path folder) throws IOException {
        Path inner = Files.createDirectory(folder.resolve("inner"));
        OutputFile file = new OutputFile(inner.resolve("plan.v2.csv"));
        Files.delete(inner);
        assertThat(rescue(file))
                .matches("cannot write \\S+plan.v2.csv: its folder has gone; .*rescued-\\w+\\.csv instead");
    }

    @Test
    void soIsWhatAFullDiskCannotTake() throws IOException {
        Path full = Path.of("/dev/full");
        assumeTrue(Files.exists(full), "needs Linux");
        assertThat(rescue(new OutputFile(full))).matches("cannot write /dev/full: No space left.*rescued-\\w+ instead");
    }

    private static String rescue(OutputFile file) throws IOException {
        String message = catchThrowable(() -> file.writeOrRescue(target -> target.write(out -> out.write("a,0\n"))))
                .getMessage();
        Path rescued = Path.of(message.replaceFirst(".* written to (.*) instead", "$1"));
        assertThat(rescued).hasContent("a,0");
        Files.delete(rescued);
        return message;
    }
}
