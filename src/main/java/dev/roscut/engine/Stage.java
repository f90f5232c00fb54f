package dev.roscut.engine;

import dev.roscut.support.Workers;

/** A step of the pipeline. It works on the run's {@link Incumbent}, and ends soon after the run's stop is due. */
@FunctionalInterface
interface Stage {
    void run(Run run);

    /** The stages in turn, until the best answer leaves nothing to do. */
    static Stage sequence(Stage... stages) {
        return run -> {
            for (Stage stage : stages) {
                if (!run.stopping.isMetBy(run.incumbent.best())) {
                    stage.run(run);
                }
            }
        };
    }

    /**
     * Under a time limit the helper runs on a thread of its own, until the main stage ends. Without one it runs first,
     * since a seed must fix what the main stage gets from it.
     */
    static Stage beside(Stage helper, Stage main) {
        return run -> {
            if (!run.choices.isClocked()) {
                sequence(helper, main).run(run);
                return;
            }
            Workers.Running helping = Workers.start(() -> {
                try {
                    helper.run(run);
                } catch (RuntimeException | Error failure) {
                    run.stopping.end();
                    throw failure;
                }
            });
            try {
                main.run(run);
            } finally {
                run.stopping.end();
                helping.join();
            }
        };
    }
}
