package dev.basketrho.cli.option;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** A YAML file of options, named without their dashes, of Flink settings, under {@code flink} or with dotted keys, and of Kafka properties, under {@code kafka}. */
@Internal
public record ConfigFile(Map<String, String> options, Map<String, String> flink, Map<String, String> kafka) {
    static final String OPTION = "--config";
    static final ConfigFile NONE = new ConfigFile(Map.of(), Map.of(), Map.of());
    private static final String FLINK = "flink";

    /** The file's value for an option that the command line leaves out. */
    public static @Nullable String valueOf(CommandLine.Model.ArgSpec argument) {
        CommandLine.Model.OptionSpec config = argument.command().findOption(OPTION);
        if (!(argument instanceof CommandLine.Model.OptionSpec option)
                || config == null
                || config.stringValues().isEmpty()) {
            return null;
        }
        try {
            return read(Path.of(config.stringValues().get(0)), argument.command())
                    .options
                    .get(option.longestName());
        } catch (BadInputException e) {
            throw new CommandLine.ParameterException(argument.command().commandLine(), e.getMessage(), e);
        }
    }

    static ConfigFile read(Path file, CommandSpec command) {
        ConfigFile config = new ConfigFile(new HashMap<>(), new HashMap<>(), new HashMap<>());
        load(file).forEach((key, value) -> {
            String name = String.valueOf(key);
            String option = "--" + name.replace('_', '-');
            if (name.equals("kafka") && value instanceof Map<?, ?> properties) {
                properties.forEach(
                        (property, setting) -> config.kafka.put(String.valueOf(property), text(setting, ",")));
            } else if (name.equals(FLINK) || name.contains(".")) {
                config.addFlink(name, value);
            } else if (command.root().subcommands().values().stream()
                    .noneMatch(any -> any.getCommandSpec().findOption(option) != null)) {
                throw new BadInputException(file + ": there is no option " + option
                        + ". Correct the key, or put a Flink setting under flink.");
            } else {
                config.options.put(option, text(value, ","));
            }
        });
        return config;
    }

    private void addFlink(String key, @Nullable Object value) {
        if (value instanceof Map<?, ?> nested) {
            nested.forEach((name, inner) -> addFlink((key.equals(FLINK) ? "" : key + ".") + name, inner));
        } else {
            flink.put(key, text(value, ";"));
        }
    }

    private static String text(@Nullable Object value, String listSeparator) {
        return value instanceof List<?> list
                ? list.stream().map(String::valueOf).collect(Collectors.joining(listSeparator))
                : Objects.toString(value, "");
    }

    private static Map<?, ?> load(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            // The failsafe schema keeps every value as it is written.
            Object document = new Load(LoadSettings.builder()
                            .setSchema(new FailsafeSchema())
                            .setLabel(file.toString())
                            .build())
                    .loadFromInputStream(in);
            if (document != null && !(document instanceof Map)) {
                throw new BadInputException(file + ": expected options as `name: value`, one on each line.");
            }
            return document == null ? Map.of() : (Map<?, ?>) document;
        } catch (IOException e) {
            throw new BadInputException(file + ": the " + OPTION + " file cannot be read. Check the path.", e);
        } catch (YamlEngineException e) {
            // The parser's own message quotes the line, which may hold a password.
            String where = e instanceof MarkedYamlEngineException marked
                    ? marked.getProblemMark()
                            .map(mark -> ", line " + (mark.getLine() + 1))
                            .orElse("")
                    : "";
            throw new BadInputException(
                    file + where + ": this is not valid YAML. Check its indentation, brackets and quotes.");
        }
    }
}
