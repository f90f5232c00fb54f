package dev.roscut.gnn.autodiff;

/**
 * One step of Adam (Kingma and Ba, 2015) with the usual constants. The moments are kept as plain decayed sums, without
 * the factors 1 - beta. Those move into two scalars, which saves two passes over every parameter.
 */
public final class Adam {
    private static final double BETA1 = 0.9;
    private static final double BETA2 = 0.999;
    private static final double EPSILON = 1e-8;

    /** A parameter with the decayed sums of its gradients and of their squares. */
    public record State(Tensor value, Tensor momentum, Tensor power) {}

    private final Tensor gain;
    private final Tensor floor;

    /** Steps count from 1. */
    public Adam(Tensor step) {
        Tensor rootOfPowerScale = unbias(BETA2, step).sqrt();
        gain = unbias(BETA1, step).div(rootOfPowerScale);
        floor = step.program.scalar(EPSILON).div(rootOfPowerScale);
    }

    public State step(State before, Tensor gradient, Tensor rate) {
        Tensor momentum = before.momentum.mul(BETA1).add(gradient);
        Tensor power = before.power.mul(BETA2).add(gradient.mul(gradient));
        Tensor change = momentum.div(power.sqrt().add(floor)).mul(gain.mul(rate));
        return new State(before.value.sub(change), momentum, power);
    }

    /** (1 - beta) / (1 - beta^step). */
    private static Tensor unbias(double beta, Tensor step) {
        Program program = step.program;
        return program.scalar(1 - beta)
                .div(program.scalar(1).sub(step.mul(StrictMath.log(beta)).exp()));
    }
}
