package dev.roscut.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A generated QUBO that states its constraints as penalties. An answer that keeps them all has the plain objective. */
public final class PenaltyModel {
    private static final int DAYS = 14;
    private static final List<String> SHIFTS = List.of("early", "late", "night");
    private static final int PENALTY = 50;
    private static final int MOST_DISLIKE = 9;
    private static final int EARLY_AFTER_NIGHT = 20;
    private static final int SIDE = 1000;

    /** A linear term names its variable twice. */
    public record Term(String one, String other, long coefficient) {}

    private final List<Term> terms = new ArrayList<>();
    private long offset;

    private PenaltyModel() {}

    /**
     * Two weeks of three shifts a day. Each shift needs a quarter of the staff, and nobody works twice on one day. People
     * dislike some shifts more than others, and all dislike an early shift after a night.
     */
    public static PenaltyModel roster(int people, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        PenaltyModel model = new PenaltyModel();
        for (int day = 1; day <= DAYS; day++) {
            int today = day;
            for (String shift : SHIFTS) {
                model.exactly(
                        Math.max(1, people / 4),
                        IntStream.rangeClosed(1, people)
                                .mapToObj(person -> duty(person, today, shift))
                                .toList(),
                        PENALTY);
            }
            for (int person = 1; person <= people; person++) {
                int worker = person;
                List<String> duties =
                        SHIFTS.stream().map(shift -> duty(worker, today, shift)).toList();
                model.pairs(duties, 3 * PENALTY);
                duties.forEach(duty -> model.terms.add(new Term(duty, duty, random.nextInt(MOST_DISLIKE + 1))));
                if (day > 1) {
                    model.terms.add(
                            new Term(duty(person, day - 1, "night"), duty(person, day, "early"), EARLY_AFTER_NIGHT));
                }
            }
        }
        return model;
    }

    /** A round trip through random points of a square, as Lucas (2014) writes it. The objective is its length. */
    public static PenaltyModel tour(int cities, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] x = random.doubles(cities, 0, SIDE).toArray();
        double[] y = random.doubles(cities, 0, SIDE).toArray();
        PenaltyModel model = new PenaltyModel();
        long longest = 1;
        for (int from = 0; from < cities; from++) {
            for (int to = 0; to < cities; to++) {
                long distance = Math.round(StrictMath.hypot(x[from] - x[to], y[from] - y[to]));
                longest = Math.max(longest, distance);
                for (int step = 0; from != to && step < cities; step++) {
                    model.terms.add(new Term(visit(from, step), visit(to, (step + 1) % cities), distance));
                }
            }
        }
        for (int each = 0; each < cities; each++) {
            int own = each;
            model.exactly(
                    1,
                    IntStream.range(0, cities)
                            .mapToObj(step -> visit(own, step))
                            .toList(),
                    longest);
            model.exactly(
                    1,
                    IntStream.range(0, cities)
                            .mapToObj(city -> visit(city, own))
                            .toList(),
                    longest);
        }
        return model;
    }

    public List<Term> terms() {
        return terms;
    }

    public long offset() {
        return offset;
    }

    /** Adds penalty (Σx - count)². */
    private void exactly(int count, List<String> variables, long penalty) {
        offset += penalty * count * count;
        variables.forEach(variable -> terms.add(new Term(variable, variable, penalty * (1 - 2L * count))));
        pairs(variables, 2 * penalty);
    }

    private void pairs(List<String> variables, long coefficient) {
        for (int second = 1; second < variables.size(); second++) {
            for (int first = 0; first < second; first++) {
                terms.add(new Term(variables.get(first), variables.get(second), coefficient));
            }
        }
    }

    private static String duty(int person, int day, String shift) {
        return "person-" + person + "/day-" + day + "/" + shift;
    }

    private static String visit(int city, int step) {
        return "city-" + (city + 1) + "/step-" + (step + 1);
    }
}
