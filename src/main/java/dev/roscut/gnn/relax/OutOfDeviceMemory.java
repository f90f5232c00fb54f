package dev.roscut.gnn.relax;

/** ONNX Runtime found no room on its device. It cannot say beforehand how much there is. */
public final class OutOfDeviceMemory extends IllegalStateException {
    private static final long serialVersionUID = 1;

    OutOfDeviceMemory(String message, Throwable cause) {
        super(message, cause);
    }
}
