package dev.roscut.generate;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A GSM-like network. Sites stand in a town that thins out towards its edge. Each has three cells that face different
 * ways, and each cell one to four transmitters. An edge is the interference of two transmitters on one channel, and a
 * soft rule that on adjacent ones.
 */
public final class RadioNetwork {
    private static final int CELLS_PER_SITE = 3;
    private static final int APART_IN_A_CELL = 3;
    private static final int APART_ON_A_SITE = 2;

    /** Interference is counted in these units, and less than one of them is none. */
    private static final int DECIMALS = 4;

    private static final double ADJACENT_SHARE = 0.06;

    /** So strong an interference must not happen at all. */
    private static final double INTOLERABLE = 0.9;

    /** Beyond this, in mean distances between sites, there is none. */
    private static final double REACH = 4;

    /** Sites so far out, as a share of the town's radius, may not use the lowest fifth of the channels. */
    private static final double BORDER = 0.8;

    private record Cell(int site, double x, double y, double facing, List<String> transmitters) {}

    private final SplittableRandom random;
    private final Scenario scenario = Scenario.empty();

    private RadioNetwork(long seed) {
        random = new SplittableRandom(seed);
    }

    /** About so many transmitters, for the channels 1 to {@code channels}. */
    public static Scenario of(int transmitters, int channels, long seed) {
        RadioNetwork network = new RadioNetwork(seed);
        List<Cell> cells = network.place(transmitters, channels);
        cells.sort(Comparator.comparingDouble(Cell::x));
        for (int one = 0; one < cells.size(); one++) {
            for (int other = one; other < cells.size() && cells.get(other).x - cells.get(one).x < REACH; other++) {
                network.relate(cells.get(one), cells.get(other));
            }
        }
        return network.scenario;
    }

    private List<Cell> place(int transmitters, int channels) {
        List<Cell> cells = new ArrayList<>();
        double radius = Math.sqrt(transmitters / (2.5 * CELLS_PER_SITE) / Math.PI);
        for (int site = 1, placed = 0; placed < transmitters; site++) {
            double out = StrictMath.pow(random.nextDouble(), 0.65);
            double angle = random.nextDouble(2 * Math.PI);
            for (int sector = 0; sector < CELLS_PER_SITE; sector++) {
                String cell = "site" + site + (char) ('a' + sector) + "-";
                List<String> names = IntStream.rangeClosed(1, random.nextInt(1, 5))
                        .mapToObj(number -> cell + number)
                        .toList();
                cells.add(new Cell(
                        site,
                        radius * out * StrictMath.cos(angle),
                        radius * out * StrictMath.sin(angle),
                        site + 2 * Math.PI * sector / CELLS_PER_SITE,
                        names));
                placed += names.size();
                if (out > BORDER) {
                    names.forEach(name ->
                            scenario.rules().add(List.of("not-in", name, "1.." + Math.max(1, channels / 5), "", "")));
                }
            }
        }
        return cells;
    }

    private void relate(Cell one, Cell other) {
        double strength = one.site == other.site
                ? 1
                : Math.min(1, (heard(one, other) + heard(other, one)) * StrictMath.exp(random.nextDouble(-1.5, 1.5)));
        int distance = one.equals(other)
                ? APART_IN_A_CELL
                : one.site == other.site ? APART_ON_A_SITE : strength > INTOLERABLE ? 1 : 0;
        BigDecimal adjacent = rounded(distance > 1 ? 0 : ADJACENT_SHARE * strength * strength);
        BigDecimal shared = rounded(strength).subtract(adjacent);
        for (String from : one.transmitters) {
            for (String to : one.equals(other)
                    ? one.transmitters.subList(0, one.transmitters.indexOf(from))
                    : other.transmitters) {
                if (shared.signum() > 0) {
                    scenario.edges().add(List.of(from, to, shared));
                }
                if (distance > 0) {
                    scenario.rules().add(List.of("apart", from, to, distance, ""));
                }
                if (adjacent.signum() > 0) {
                    scenario.rules().add(List.of("apart", from, to, 2, adjacent));
                }
            }
        }
    }

    /** How strongly one cell's signal reaches the area that another serves. */
    private static double heard(Cell sender, Cell served) {
        double dx = served.x + 0.4 * StrictMath.cos(served.facing) - sender.x;
        double dy = served.y + 0.4 * StrictMath.sin(served.facing) - sender.y;
        double distance = Math.sqrt(dx * dx + dy * dy);
        double gain = 0.55 + 0.45 * StrictMath.cos(StrictMath.atan2(dy, dx) - sender.facing);
        return distance > REACH - 1 ? 0 : 0.15 * gain * gain / (0.2 + StrictMath.pow(distance, 3.5));
    }

    private static BigDecimal rounded(double value) {
        return BigDecimal.valueOf(value).setScale(DECIMALS, RoundingMode.DOWN);
    }
}
