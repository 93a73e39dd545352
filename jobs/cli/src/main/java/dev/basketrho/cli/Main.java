package dev.basketrho.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.cli.cluster.EmbeddedCluster;
import dev.basketrho.cli.command.AnalyzeCommand;
import dev.basketrho.cli.command.CalibrateCommand;
import dev.basketrho.cli.command.DelistCommand;
import dev.basketrho.cli.command.DemoCommand;
import dev.basketrho.cli.command.EvaluateCommand;
import dev.basketrho.cli.command.ExportCommand;
import dev.basketrho.cli.command.HistoryCommand;
import dev.basketrho.cli.command.InspectCommand;
import dev.basketrho.cli.command.PromoteCommand;
import dev.basketrho.cli.command.RelatedCommand;
import dev.basketrho.cli.command.RunCommand;
import dev.basketrho.cli.command.ServeCommand;
import dev.basketrho.cli.command.SimulateCommand;
import dev.basketrho.cli.command.StreamCommand;
import dev.basketrho.cli.jvm.RawArguments;
import dev.basketrho.cli.jvm.Relaunch;
import dev.basketrho.cli.jvm.UnsafeWarning;
import dev.basketrho.cli.option.ConfigFile;
import dev.basketrho.cli.option.Launch;
import dev.basketrho.cli.option.OptionDefaults;
import dev.basketrho.cli.option.OptionGroups;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.run.console.Failures;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.stream.place.DatabaseAddress;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.state.StateLayout;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The entry point. Exit status: 0 done, 2 bad usage or bad input, 1 anything else. */
@Command(
        name = "basketrho",
        description = "Learns from receipts which products are related.",
        scope = CommandLine.ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        subcommands = {
            DemoCommand.class,
            RunCommand.class,
            StreamCommand.class,
            AnalyzeCommand.class,
            InspectCommand.class,
            RelatedCommand.class,
            DelistCommand.class,
            PromoteCommand.class,
            HistoryCommand.class,
            ServeCommand.class,
            ExportCommand.class,
            EvaluateCommand.class,
            CalibrateCommand.class,
            SimulateCommand.class,
            CommandLine.HelpCommand.class
        })
@Internal
public final class Main implements Launch {

    private static final int BAD_INPUT = 2;
    private static final int OTHER_FAILURE = 1;

    @Option(
            names = VERBOSE,
            scope = CommandLine.ScopeType.INHERIT,
            order = 99,
            description = "Show details: the full summary of a run, all of Flink's warnings, and stack traces.")
    boolean verbose;

    private final boolean runByFlink;
    private String failure = "";
    private @Nullable Throwable cause;

    Main(boolean runByFlink) {
        this.runByFlink = runByFlink;
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        Relaunch.ifUnsized(args);
        UnsafeWarning.suppress();
        RawArguments arguments = new RawArguments(List.of(args));
        new LibraryLog(writer(System.err), arguments.has(VERBOSE)).install();
        if (arguments.isEmbeddedRun()) {
            // Even before the options are parsed, as a small run is mostly starting up.
            EmbeddedCluster.prepare();
        }
        System.exit(new Main(false).execute(StandardOutput.writer(), writer(System.err), args));
    }

    @Override
    public boolean isVerbose() {
        return verbose;
    }

    @Override
    public boolean isRunByFlink() {
        return runByFlink;
    }

    /** What the user was told of the last failure. */
    String failure() {
        return failure;
    }

    @Nullable
    Throwable cause() {
        return cause;
    }

    CommandLine commands() {
        CommandLine commands = new CommandLine(this)
                .registerConverter(Place.class, Place::of)
                .setExpandAtFiles(false)
                .setExecutionStrategy(StandardOutput::executeAndCheck)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setDefaultValueProvider(ConfigFile::valueOf)
                .setResourceBundle(new OptionDefaults());
        Map<String, CommandLine.IHelpSectionRenderer> help = new HashMap<>(commands.getHelpSectionMap());
        help.put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST, OptionGroups::render);
        return commands.setHelpSectionMap(help);
    }

    int execute(PrintWriter out, PrintWriter err, String... args) {
        CommandLine commands = commands()
                .setOut(out)
                .setErr(err)
                .setParameterExceptionHandler((error, given) -> reportUsage(error, given, err))
                .setExecutionExceptionHandler((error, command, parsed) -> report(error, command, err));
        try {
            return commands.execute(args);
        } catch (OutOfMemoryError error) {
            return report(error, commands, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Prints what is wrong with the command line, or the usage if no command is given. Returns the exit status. */
    private int reportUsage(CommandLine.ParameterException error, String[] given, PrintWriter err) {
        failure = String.valueOf(error.getMessage());
        CommandLine command = error.getCommandLine();
        if (command.getParent() == null && !(error instanceof CommandLine.UnmatchedArgumentException)) {
            command.usage(err);
            return BAD_INPUT;
        }
        // The parser's own message quotes the value, which may hold a password.
        if (error.getCause() instanceof BadInputException refusal) {
            failure = String.valueOf(refusal.getMessage());
        }
        failure = Arrays.stream(given)
                .filter(failure::contains)
                .flatMap(word -> DatabaseAddress.refusalOf(word).stream())
                .findFirst()
                .orElse(failure);
        err.println("error: " + Terminal.printable(failure));
        CommandLine.UnmatchedArgumentException.printSuggestions(error, err);
        err.println("See `" + command.getCommandSpec().qualifiedName() + " --help`.");
        return BAD_INPUT;
    }

    /** Prints why a command has failed. Returns the exit status. */
    private int report(Throwable error, CommandLine commands, PrintWriter err) {
        failure = Failures.describe(error, verbose, outputOf(commands));
        cause = error;
        err.println("error: " + Terminal.printable(failure));
        if (verbose) {
            error.printStackTrace(err);
        }
        return Failures.isBadInput(error) ? BAD_INPUT : OTHER_FAILURE;
    }

    /** Returns the command's --out, if it has one on this machine. */
    private static Optional<Path> outputOf(CommandLine commands) {
        Object out = Optional.ofNullable(commands.getCommandSpec().findOption("--out"))
                .map(CommandLine.Model.OptionSpec::getValue)
                .orElse(null);
        return out instanceof Place place ? place.local() : Optional.ofNullable(out instanceof Path path ? path : null);
    }

    static PrintWriter writer(PrintStream stream) {
        return new PrintWriter(stream, true, UTF_8);
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version =
                    Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unpackaged");
            return new String[] {"basketrho " + version + ", savepoint format " + StateLayout.FORMAT_VERSION};
        }
    }
}
