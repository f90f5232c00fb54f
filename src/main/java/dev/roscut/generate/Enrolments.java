package dev.roscut.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;

/**
 * Students and their exams. Exams belong to programmes. A student takes most from one programme, whose first exams are the most popular,
 * and now and then one from anywhere.
 */
public final class Enrolments {
    private static final int EXAMS_PER_PROGRAMME = 18;
    private static final int STUDENTS_PER_EXAM = 20;
    private static final double ELECTIVE_SHARE = 0.06;

    private Enrolments() {}

    /** The rows of a file of memberships, with its header. */
    public static List<List<Object>> of(int exams, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<List<Object>> rows = new ArrayList<>(List.of(List.of("student", "exam")));
        int programmes = Math.max(1, exams / EXAMS_PER_PROGRAMME);
        for (int student = 1; student <= STUDENTS_PER_EXAM * exams; student++) {
            int programme = popular(programmes, random);
            Set<Integer> taken = new TreeSet<>();
            for (int draws = random.nextInt(3, 8); draws > 0; draws--) {
                boolean elective = random.nextDouble() < ELECTIVE_SHARE;
                taken.add(
                        elective
                                ? popular(exams, random)
                                : programme
                                        + programmes
                                                * popular((exams - programme + programmes - 1) / programmes, random));
            }
            for (int exam : taken) {
                rows.add(List.of("student-" + student, "exam-" + (exam + 1)));
            }
        }
        return rows;
    }

    /** The lower, the likelier. */
    private static int popular(int count, SplittableRandom random) {
        double draw = random.nextDouble();
        return (int) (count * draw * draw);
    }
}
