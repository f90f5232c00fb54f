package dev.roscut.app.function;

import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.format.text.Source;
import dev.roscut.gnn.relax.Checkpoint;
import dev.roscut.support.Limits;
import dev.roscut.support.Settings;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The operator's settings for the function.
 *
 * @param choices what every request starts from
 * @param concurrency how many solves run at once
 * @param queue how many more requests may wait
 * @param replySeconds how long a sink or a store may take over a reply
 */
record Configuration(
        Choices choices,
        int concurrency,
        int queue,
        int queueSeconds,
        int bodyBytes,
        int uploadSeconds,
        int replySeconds,
        Optional<String> token) {
    static final int MIB = 1 << 20;

    /** For the server, where each request has a deadline and shares the memory. */
    static Configuration forServer() {
        return read(Settings.number("ROSCUT_CONCURRENCY", 2, 1, 128), 540, 30);
    }

    /** For a job, which exists to run longer than a request may. */
    static Configuration forJob() {
        return read(1, 86_400, 900);
    }

    private static Configuration read(int concurrency, int defaultSeconds, int replySeconds) {
        Choices choices = Choices.none()
                .with(
                        OptionTable.THREADS,
                        Settings.number("ROSCUT_THREADS", Runtime.getRuntime().availableProcessors(), 1, 4096))
                .parse(OptionTable.DEVICE, Settings.text("ROSCUT_DEVICE").orElse("auto"), "ROSCUT_DEVICE")
                .within(
                        Limits.configured().sharedBy(concurrency),
                        Settings.number("ROSCUT_MAX_SECONDS", defaultSeconds, 1, 10_000_000));
        for (String file : Settings.text("ROSCUT_CHECKPOINTS")
                .map(list -> List.of(list.split(File.pathSeparator)))
                .orElse(List.of())) {
            choices = choices.with(
                    OptionTable.CHECKPOINT, Source.of(Path.of(file)).read(Checkpoint::read));
        }
        return new Configuration(
                choices,
                concurrency,
                Settings.number("ROSCUT_QUEUE", 16, 0, 1000),
                Settings.number("ROSCUT_QUEUE_SECONDS", 20, 1, 3600),
                MIB * Settings.number("ROSCUT_MAX_BODY_MIB", 64, 1, 2000),
                Settings.number("ROSCUT_UPLOAD_SECONDS", 60, 1, 3600),
                Settings.number("ROSCUT_REPLY_SECONDS", replySeconds, 1, 86_400),
                Settings.text("ROSCUT_TOKEN"));
    }

    Limits limits() {
        return choices.limits();
    }
}
