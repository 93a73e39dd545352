package dev.basketrho.cli;

import dev.basketrho.serve.ApiClient;
import dev.basketrho.system.Program;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** `serve` from the jar, on a free port. */
final class Served implements AutoCloseable {
    static final String KEY = "key-of-the-test";

    final int port = Program.freePort();
    final ApiClient api = new ApiClient(port, KEY);
    final Program program;

    Served(Path folder, Object... arguments) throws Exception {
        program = Program.start(
                        folder.resolve("serve-" + port + ".log"),
                        Map.of("BASKETRHO_API_KEY", KEY),
                        Program.java(
                                Rig.QUICK_JVM,
                                "-jar",
                                Rig.JARS.runnable(),
                                "serve",
                                "--port=" + port,
                                List.of(arguments)))
                .listeningOn(port);
    }

    Served ready() throws Exception {
        api.await("/readyz", answer -> answer.has("as_of"));
        return this;
    }

    @Override
    public void close() {
        program.close();
    }
}
