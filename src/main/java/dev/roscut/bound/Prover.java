package dev.roscut.bound;

import dev.roscut.bound.core.Component;
import dev.roscut.graph.FixedPoint;
import dev.roscut.graph.Problem;
import dev.roscut.solve.BoundBy;
import dev.roscut.support.Meter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Proves a lower bound on a problem's cost, in turns that its caller gives it. The components' bounds add up. */
public final class Prover {
    /**
     * A turn.
     *
     * @param secondsLeft of all turns, this one included. A step that cannot be cut short may run into the later ones
     * @param persistent whether to go on even where that does not seem to pay
     */
    public record Turn(double seconds, double secondsLeft, int threads, boolean persistent) {}

    private final FixedPoint scale;
    private final List<Piece> pieces = new ArrayList<>();

    /** {@code mostBytes} is for a factorisation, and again for open branches. */
    public Prover(Problem problem, double mostBytes) {
        scale = Component.scale(problem);
        for (int[] members : Component.list(problem.graph(), Integer.MAX_VALUE)) {
            pieces.add(new Piece(new Component(problem, members, scale), mostBytes * members.length / problem.nodes()));
        }
    }

    /** Only better partitions than the known ones are looked for. */
    public void know(int[] labels) {
        pieces.forEach(piece -> piece.best.offer(piece.component.read(labels)));
    }

    public boolean wantsTime(boolean persistent) {
        return pieces.stream().anyMatch(piece -> piece.wantsTime(persistent));
    }

    /** Each component's share follows its size. The meter starts at zero. */
    public void advance(Turn turn, Meter meter) {
        List<Piece> waiting = pieces.stream()
                .filter(piece -> piece.wantsTime(turn.persistent))
                .toList();
        double size = waiting.stream().mapToDouble(Prover::size).sum();
        int cores = meter.cores(turn.threads);
        meter.inParallel(waiting, turn.threads, (piece, own) -> {
            double share = Math.min(1, cores * size(piece) / size);
            double late = meter.seconds();
            if (late < turn.seconds) {
                double left = Math.min(share * turn.secondsLeft, turn.secondsLeft - late);
                piece.advance(
                        new Turn(
                                Math.min(share * turn.seconds, turn.seconds - late),
                                left,
                                2 * size(piece) > size ? turn.threads : 1,
                                turn.persistent),
                        own);
            }
            return piece;
        });
    }

    /** No partition costs less. */
    public double leastCost() {
        return scale.realBelow(
                pieces.stream().mapToLong(piece -> Math.max(0, piece.bound())).sum());
    }

    /** What proved the largest share of the bound, or branching if that had any. */
    public BoundBy by() {
        return pieces.stream()
                .max(Comparator.<Piece, Boolean>comparing(piece -> piece.by() == BoundBy.BRANCHING)
                        .thenComparingLong(Piece::bound))
                .map(Piece::by)
                .orElse(BoundBy.BRANCHING);
    }

    /** Whether every component has a known partition that no other beats by more than the {@link #slack}. */
    public boolean isDone() {
        return pieces.stream().allMatch(Piece::isSolved);
    }

    public double slack() {
        return pieces.stream().mapToDouble(piece -> piece.component.slack()).sum();
    }

    /** The given partition, with each component for which a better one is known. */
    public int[] improve(int[] labels) {
        int[] improved = labels.clone();
        for (Piece piece : pieces) {
            if (piece.best.cost() < piece.component.core.cost(piece.component.read(labels))) {
                piece.component.write(piece.best.labels(), improved);
            }
        }
        return improved;
    }

    private static double size(Piece piece) {
        return piece.component.core.edges() + 1.0;
    }
}
