package dev.basketrho.cli;

import dev.basketrho.lookup.Labeller;
import dev.basketrho.lookup.ListSource;
import java.io.IOException;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say where the lists are. */
final class ListOptions extends StoreOptions {
    @Option(
            names = "--from",
            required = true,
            paramLabel = "DIR",
            description = "The --out of `run`, `stream` or `analyze`, or a stream's kafka://HOST:PORT/PREFIX.")
    String from = "";

    @Mixin
    CatalogOptions products;

    @Mixin
    KafkaClientOptions kafka;

    ListSource open(Consumer<String> unreadable) throws IOException {
        connect();
        return ListSource.of(from, kafka.clients(configFile()), unreadable);
    }

    Labeller labeller(Terminal terminal) throws IOException {
        return new Labeller(products.readCatalog(terminal), terminal::warnOnce);
    }
}
