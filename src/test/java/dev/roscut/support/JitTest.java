package dev.roscut.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** On a made-up clock, which the kernels advance. */
class JitTest {
    private long nanos;
    private int calls;

    @Test
    void aPauseOfAnHourDoesNotUseUpTheVectorKernelsChance() {
        Runnable vector = () -> nanos += ++calls == 100 ? TimeUnit.HOURS.toNanos(1) : calls < 5000 ? 90_000 : 300;
        assertThat(Jit.overtakes(vector, () -> nanos += 3000, () -> nanos)).isTrue();
    }

    @Test
    void aKernelThatIsNeverCompiledLosesInTheEnd() {
        assertThat(Jit.overtakes(() -> nanos += 90_000, () -> nanos += 3000, () -> nanos))
                .isFalse();
    }
}
