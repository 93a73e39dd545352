package dev.basketrho.input.file;

import java.nio.file.Path;

/**
 * What a file, or a part of one, is called.
 *
 * @param source in messages
 * @param name the same without its folder
 */
record Origin(String source, String name) {
    static Origin of(Path file) {
        return new Origin(file.toString(), file.getFileName().toString());
    }

    /** A sheet of a workbook, or a file in an archive. */
    Origin part(String part) {
        return new Origin(source + " [" + part + "]", name + " [" + part + "]");
    }

    @Override
    public String toString() {
        return source;
    }
}
