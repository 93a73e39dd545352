package dev.basketrho.structure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A file of main source, and the names that it imports. Compiled classes would hide some of those, such as a constant's owner or a local
 * variable's type argument.
 */
record Source(String module, String pack, String name, Set<String> imports) {
    static final String ROOT = "dev.basketrho.";

    private static final Pattern QUALIFIED = Pattern.compile("\\b(?:dev|org|com|picocli)(?:\\.[a-z]\\w*)*\\.[A-Z]\\w*");
    private static final Pattern COMMENT_OR_TEXT = Pattern.compile("(?s)/\\*.*?\\*/|//[^\\n]*|\"[^\"\\n]*\"");

    static List<Source> all() throws IOException {
        List<Source> sources = new ArrayList<>();
        try (Stream<Path> modules = Files.list(Path.of(".."))) {
            for (Path module : modules.filter(folder -> Files.isDirectory(folder.resolve("src/main/java")))
                    .toList()) {
                Path root = module.resolve("src/main/java/dev/basketrho");
                try (Stream<Path> files = Files.walk(root)) {
                    for (Path file : files.filter(Files::isRegularFile).toList()) {
                        sources.add(
                                read(module.getFileName().toString(), root.relativize(file), Files.readString(file)));
                    }
                }
            }
        }
        return sources;
    }

    private static Source read(String module, Path file, String text) {
        return new Source(
                module,
                file.getParent().toString().replace(file.getFileSystem().getSeparator(), "."),
                file.getFileName().toString().replace(".java", ""),
                QUALIFIED
                        .matcher(COMMENT_OR_TEXT.matcher(text).replaceAll(" "))
                        .results()
                        .map(MatchResult::group)
                        .collect(Collectors.toSet()));
    }

    String qualified() {
        return ROOT + pack + "." + name;
    }
}
