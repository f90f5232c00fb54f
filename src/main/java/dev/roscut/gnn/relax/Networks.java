package dev.roscut.gnn.relax;

import dev.roscut.gnn.autodiff.OnnxWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Every network that roscut has. */
public final class Networks {
    public static final RelaxingNetwork TUNED = new TunedNetwork();
    public static final RelaxingNetwork PAPER = new PaperNetwork();
    public static final RelaxingNetwork MLP = new MlpNetwork();
    public static final SteeringNetwork STEERING = new SteeringNetwork("steering", 10, 14);
    public static final SteeringNetwork PACING = new SteeringNetwork("pacing", 5);

    public static final List<Network> ALL = List.of(TUNED, STEERING, PACING, PAPER, MLP);

    static final List<Exported> EXPORTED = Stream.<Exported>concat(ALL.stream(), Stream.of(BifurcationProgram.values()))
            .toList();

    private Networks() {}

    public static Optional<Network> named(String label) {
        return ALL.stream().filter(network -> network.label().equals(label)).findFirst();
    }

    /** Every ONNX model, by file name. */
    public static Map<String, byte[]> export() {
        Map<String, byte[]> files = new TreeMap<>();
        for (Exported owner : EXPORTED) {
            String subject =
                    " of roscut's " + owner.label() + (owner instanceof Network ? " network" : "") + " for Max-k-Cut";
            for (Exported.Role role : owner.roles()) {
                for (boolean dense : List.of(false, true)) {
                    files.put(
                            role.file(owner, dense),
                            OnnxWriter.write(owner.program(role, dense), role.label(), role.description + subject));
                }
            }
        }
        return files;
    }
}
