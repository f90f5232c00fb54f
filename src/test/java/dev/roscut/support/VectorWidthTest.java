package dev.roscut.support;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class VectorWidthTest {
    @Test
    void vectorsWiderThanTheTargetFailTheBuildAndSayHowToMendIt() {
        VectorWidth.check(512, "x86-64-v4");
        VectorWidth.check(256, "x86-64-v3");
        assertThatThrownBy(() -> VectorWidth.check(512, "x86-64-v3")).hasMessageContaining("-Dnative.vector.bytes=32");
        assertThatThrownBy(() -> VectorWidth.check(256, "compatibility"))
                .hasMessageContaining("-Dnative.vector.bytes=16");
    }
}
