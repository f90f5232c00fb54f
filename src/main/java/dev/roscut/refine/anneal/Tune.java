package dev.roscut.refine.anneal;

public final class Tune {
    public static double d(String n, double v) {
        return Double.parseDouble(System.getProperty(n, "" + v));
    }

    public static final double HUB = d("hub", 0),
            HUB0 = d("hub0", 1),
            HOT = d("hot", 0.38),
            COLD = d("cold", 1 / 6.),
            SEL = d("sel", 0),
            KILL = d("kill", 0.25),
            AVG = d("avg", 4),
            TABLE = d("table", -1),
            P = d("p", 4),
            SUB = d("sub", 100),
            SW = d("sw", 100),
            SELFROM = d("selfrom", 0),
            A = d("a", 0),
            B = d("b", 0),
            C = d("c", 0);
}
