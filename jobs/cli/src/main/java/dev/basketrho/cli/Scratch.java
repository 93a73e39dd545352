package dev.basketrho.cli;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A temporary folder. */
record Scratch(Path path) implements Closeable {
    Scratch() throws IOException {
        this(Files.createTempDirectory("basketrho"));
    }

    @Override
    public void close() throws IOException {
        OutputFolder.deleteTree(path);
    }
}
