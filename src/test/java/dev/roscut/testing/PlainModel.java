package dev.roscut.testing;

import dev.roscut.graph.Model;
import dev.roscut.graph.Sense;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;

/** A QUBO or Ising model as a plain list of terms, which shares no logic with the solver. Variables count from 0. */
public record PlainModel(int variables, boolean spins, List<double[]> list, double offset) {
    /** Every variable has a linear term. Some terms repeat, in either order. */
    public static PlainModel random(SplittableRandom random, int variables, boolean spins, Oracle.Kind kind) {
        List<double[]> list = new ArrayList<>();
        for (int variable = 0; variable < variables; variable++) {
            list.add(new double[] {variable, variable, kind.draw(random)});
        }
        for (int count = random.nextInt(4 * variables); count > 0; count--) {
            list.add(new double[] {random.nextInt(variables), random.nextInt(variables), kind.draw(random)});
        }
        return new PlainModel(variables, spins, list, kind.draw(random));
    }

    public double objective(IntUnaryOperator valueOf) {
        return offset
                + list.stream()
                        .mapToDouble(term -> term[2]
                                * valueOf.applyAsInt((int) term[0])
                                * (term[0] == term[1] ? 1 : valueOf.applyAsInt((int) term[1])))
                        .sum();
    }

    /** The value of a variable in the assignment with this number. */
    public int value(int assignment, int variable) {
        return (assignment >> variable & 1) == 1 ? 1 : spins ? -1 : 0;
    }

    public Model model(Sense sense) {
        Model.Builder builder =
                (spins ? Model.ising() : Model.qubo()).offset(offset).sense(sense);
        list.forEach(term -> builder.term((int) term[0], (int) term[1], term[2]));
        return builder.build();
    }
}
