package dev.roscut.gnn.relax;

import dev.roscut.gnn.autodiff.OnnxWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Every network that roscut has. */
public final class Networks {
    public static final RelaxingNetwork TUNED = new TunedNetwork();
    public static final RelaxingNetwork PAPER = new PaperNetwork();
    public static final RelaxingNetwork MLP = new MlpNetwork();
    public static final SteeringNetwork STEERING = new SteeringNetwork();

    public static final List<Network> ALL = List.of(TUNED, STEERING, PAPER, MLP);

    private Networks() {}

    public static Optional<Network> named(String label) {
        return ALL.stream().filter(network -> network.label().equals(label)).findFirst();
    }

    /** Every ONNX model, by file name. */
    public static Map<String, byte[]> export() {
        Map<String, byte[]> files = new TreeMap<>();
        for (Network network : ALL) {
            String subject = " of roscut's " + network.label() + " network for Max-k-Cut";
            for (Network.Role role : network.roles()) {
                files.put(
                        role.file(network),
                        OnnxWriter.write(network.program(role), role.label(), role.description + subject));
            }
        }
        return files;
    }
}
