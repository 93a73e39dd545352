package dev.basketrho.cli.option;

import dev.basketrho.core.Internal;
import dev.basketrho.lookup.Labeller;
import dev.basketrho.lookup.ListSource;
import dev.basketrho.run.console.Terminal;
import java.io.IOException;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say where the lists are. */
@Internal
public final class ListOptions extends StoreOptions {
    @Option(
            names = "--from",
            required = true,
            paramLabel = "DIR",
            description = "The --out of `run`, `stream` or `analyze`, or a stream's kafka://HOST:PORT/PREFIX.")
    public String from = "";

    @Mixin
    public CatalogOptions products;

    @Mixin
    KafkaClientOptions kafka;

    public ListSource open(Consumer<String> unreadable) throws IOException {
        connect();
        return ListSource.of(from, kafka.clients(configFile()), unreadable);
    }

    public Labeller labeller(Terminal terminal) throws IOException {
        return new Labeller(products.readCatalog(terminal), terminal::warnOnce);
    }
}
