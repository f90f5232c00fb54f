package dev.roscut.solve;

import dev.roscut.engine.option.Instance;
import dev.roscut.engine.result.Appraisal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** The engine's appraisal in the API's terms. */
record AppraisedScore(Instance instance, Appraisal appraisal) implements Score {
    @Override
    public double cut() {
        return appraisal.cut();
    }

    @Override
    public OptionalDouble modularity() {
        return instance.graph().seeksCommunities() ? OptionalDouble.of(appraisal.maximand()) : OptionalDouble.empty();
    }

    @Override
    public double penalty() {
        return appraisal.penalty();
    }

    @Override
    public double cost() {
        return appraisal.cost();
    }

    @Override
    public boolean feasible() {
        return appraisal.feasible();
    }

    @Override
    public Map<Integer, Rule> broken() {
        Map<Integer, Rule> broken = new LinkedHashMap<>();
        appraisal
                .broken()
                .forEach(shown -> broken.put(shown.row() > 0 ? shown.row() : -1 - broken.size(), Rule.of(shown)));
        return broken;
    }

    @Override
    public List<Integer> sizes() {
        return Arrays.stream(appraisal.sizes()).boxed().toList();
    }
}
