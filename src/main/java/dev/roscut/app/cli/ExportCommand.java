package dev.roscut.app.cli;

import dev.roscut.format.text.OutputFile;
import dev.roscut.gnn.relax.Networks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "export", description = "Write the ONNX training and evaluation models.")
final class ExportCommand implements Callable<Integer> {
    @Parameters(arity = "0..1", paramLabel = "FOLDER", description = "Default: onnx.")
    Path folder = Path.of("onnx");

    @Override
    public Integer call() throws IOException {
        OutputFile.createFolder(folder);
        for (Map.Entry<String, byte[]> model : Networks.export().entrySet()) {
            new OutputFile(folder.resolve(model.getKey())).write(model.getValue());
            Console.println(folder.resolve(model.getKey()).toString());
        }
        return Main.DONE;
    }
}
