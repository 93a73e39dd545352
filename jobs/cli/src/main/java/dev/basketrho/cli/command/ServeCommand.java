package dev.basketrho.cli.command;

import dev.basketrho.cli.cluster.RunFailedException;
import dev.basketrho.cli.cluster.StopSignal;
import dev.basketrho.cli.option.Checks;
import dev.basketrho.cli.option.ListOptions;
import dev.basketrho.cli.option.MatchOptions;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.MustMatch;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.input.Catalog;
import dev.basketrho.input.CountedIds;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.lookup.CatalogOverlay;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.source.ResultSource;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.run.input.GivenMustMatch;
import dev.basketrho.serve.AlertFollower;
import dev.basketrho.serve.AllowedOrigins;
import dev.basketrho.serve.ApiServer;
import dev.basketrho.serve.ResultFollower;
import dev.basketrho.serve.ServeMetrics;
import dev.basketrho.serve.ServedData;
import dev.basketrho.stream.catalog.CatalogWatcher;
import dev.basketrho.stream.kafka.KafkaAddress;
import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "serve", description = "Serves the recommendation lists over HTTP, from a finished run or a live job.")
@Internal
public final class ServeCommand extends Subcommand {
    private static final String KEY_VARIABLE = "BASKETRHO_API_KEY";
    private static final long TICK_MILLIS = 250;
    private static final int MOST_UNREADABLE_TOLD = 10;

    @Mixin
    ListOptions lists;

    @Mixin
    MatchOptions matching;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The port to listen on. 0 takes any free port. Default: ${DEFAULT-VALUE}.")
    int port = 8080;

    @Option(
            names = "--host",
            paramLabel = "HOST",
            description =
                    "The address to listen on. An address that other machines can reach needs an API key. Default: ${DEFAULT-VALUE}.")
    String host = "127.0.0.1";

    @Option(
            names = "--api-key-file",
            paramLabel = "FILE",
            description =
                    "A file with the key that clients must send in the header X-API-Key. Default: the environment variable "
                            + KEY_VARIABLE + ".")
    @Nullable
    Path keyFile;

    @Option(names = "--no-api-key", description = "Answer anyone who can reach the server, without a key.")
    boolean withoutKey;

    @Option(
            names = "--unavailable",
            paramLabel = "FILE",
            description =
                    "A file of product ids, one on each line, that must not be recommended. A line ID,STORE holds for one store. The file is read again whenever it changes.")
    @Nullable
    Place unavailableFile;

    @Option(
            names = "--overrides",
            paramLabel = "FILE",
            description =
                    "A CSV file with rows of product_id, list, related_id and action, which is pin or block. It is read again whenever it changes.")
    @Nullable
    Place overridesFile;

    @Option(
            names = "--allow-origin",
            paramLabel = "ORIGIN",
            split = ",",
            description =
                    "Let the pages of this origin, such as https://shop.example, call the API from a browser. May be repeated, and * allows any origin. Default: none.")
    List<String> allowedOrigins = new ArrayList<>();

    @Override
    public Integer call() throws Exception {
        Terminal terminal = terminal();
        InetSocketAddress address = new InetSocketAddress(host, Checks.inRange("--port", port, 0, 65_535));
        if (address.isUnresolved()) {
            throw new BadInputException(
                    "--host " + Excerpt.of(host) + " is not a valid address. Give one like 127.0.0.1 or 0.0.0.0.");
        }
        String key = key(address);
        AllowedOrigins origins = new AllowedOrigins(allowedOrigins);
        ServeMetrics metrics = new ServeMetrics();
        AtomicLong unreadable = new AtomicLong();
        lists.connect();
        ResultSource source = lists.open(fault -> {
            metrics.noteUnreadable();
            if (unreadable.incrementAndGet() <= MOST_UNREADABLE_TOLD) {
                terminal.warn(fault);
            }
        });
        Catalog catalog = lists.readCatalog(terminal);
        MustMatch mustMatch = mustMatch(catalog);
        try (ResultFollower follower = new ResultFollower(
                        source,
                        new CatalogOverlay(catalog, terminal::warnOnce),
                        mustMatch,
                        terminal::note,
                        terminal::warn);
                AlertFollower alerts = new AlertFollower(source.alerts(), terminal::warn);
                CatalogWatcher watcher = watchCatalog(catalog, follower, terminal);
                StopSignal signal = new StopSignal()) {
            metrics.watchCatalog(() -> watcher != null && watcher.hasFault());
            ServedData data = new ServedData(
                    follower,
                    alerts,
                    unavailableFile,
                    overridesFile,
                    (written, known) -> CountedIds.of(known).match(written),
                    terminal::warn);
            follower.start();
            alerts.start();
            try (ApiServer server = new ApiServer(address, key, origins, data, metrics)) {
                terminal.result("Listening on http://" + (host.contains(":") ? "[" + host + "]" : host) + ":"
                        + server.port() + "/");
                while (!signal.isReceived() && follower.isAlive() && alerts.isAlive()) {
                    data.refreshFiles();
                    Thread.sleep(TICK_MILLIS);
                }
            }
            if (!signal.isReceived()) {
                throw new RunFailedException(
                        "The lists can no longer be kept current. If the memory ran out, raise it with JAVA_OPTS=-Xmx2g.");
            }
        }
        return 0;
    }

    /** Returns null if the option is left out. Without a catalog, the columns must be among those that the analysis has kept. */
    private @Nullable MustMatch mustMatch(Catalog catalog) throws InterruptedException {
        GivenMustMatch given = matching.given();
        if (given.columns().isEmpty()) {
            return null;
        }
        boolean needsKeptColumns =
                given.changes(MustMatch.NONE) && lists.catalogSource().isEmpty() && !KafkaAddress.isOne(lists.from);
        return given.bind(needsKeptColumns ? keptCatalog() : catalog, MustMatch.NONE)
                .mustMatch();
    }

    private Catalog keptCatalog() throws InterruptedException {
        Map<String, ProductDescription> kept = lists.readLatest().products().values().stream()
                .collect(Collectors.toMap(ResultProduct::id, ResultProduct::description));
        return Catalog.describing(lists.from, kept);
    }

    private @Nullable CatalogWatcher watchCatalog(Catalog first, ResultFollower follower, Terminal terminal) {
        return lists.catalogSource()
                .map(source -> CatalogWatcher.start(
                        source,
                        first.ids(),
                        version -> follower.use(
                                new CatalogOverlay(matching.given().bind(version, MustMatch.NONE), terminal::warnOnce)),
                        terminal::warn))
                .orElse(null);
    }

    private @Nullable String key(InetSocketAddress address) {
        String key;
        try {
            key = (keyFile == null ? System.getenv().getOrDefault(KEY_VARIABLE, "") : Files.readString(keyFile))
                    .strip();
        } catch (IOException e) {
            throw new BadInputException(keyFile + ": the --api-key-file cannot be read. Check the path.", e);
        }
        if (withoutKey && keyFile != null) {
            throw new BadInputException("--no-api-key and --api-key-file are both given. Give one of them.");
        } else if (withoutKey
                || (key.isEmpty() && keyFile == null && address.getAddress().isLoopbackAddress())) {
            return null;
        } else if (key.isEmpty() && keyFile == null) {
            throw new BadInputException(
                    "--host " + host + " can be reached from other machines, so it needs a key. Set " + KEY_VARIABLE
                            + ", or give --api-key-file, or --no-api-key.");
        } else if (!key.matches("[ -~]{1,1000}")) {
            throw new BadInputException((keyFile == null ? KEY_VARIABLE : keyFile)
                    + ": the key must be one line of up to 1,000 ASCII characters.");
        }
        return key;
    }
}
