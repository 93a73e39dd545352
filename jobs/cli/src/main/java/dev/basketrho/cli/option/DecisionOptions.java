package dev.basketrho.cli.option;

import dev.basketrho.core.Internal;
import dev.basketrho.lookup.CatalogOverlay;
import dev.basketrho.result.Result;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.run.folder.OutputFile;
import dev.basketrho.stream.place.Place;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that `delist` and `promote` share: a newer catalog than the analysis had, and a file for the figures. */
@Internal
public final class DecisionOptions extends StoreOptions {
    @Option(
            names = "--out",
            paramLabel = "FILE",
            description =
                    "Write the figures to this CSV file. For `delist`, it has each product that is cut or gains. For `promote`, it has each row, with the median and the 10th and 90th percentiles of its units in one period of the data.")
    @Nullable
    public Place out;

    @Option(names = "--overwrite", description = "Replace that file if it exists.")
    boolean overwrite;

    @Mixin
    CatalogOptions catalog;

    @Mixin
    KafkaClientOptions kafka;

    /** Call this before any work. It sets up the file systems, and refuses an --out that is taken. */
    public void prepare() throws IOException {
        connect();
        if (out != null) {
            OutputFile.requireFree(out, overwrite);
        }
    }

    /** Reads the catalog, if one is given, and returns what applies it to a result. */
    public UnaryOperator<Result> catalogOverlay(Terminal terminal) throws IOException, InterruptedException {
        return catalog.catalog == null
                ? UnaryOperator.identity()
                : new CatalogOverlay(catalog.readCatalog(kafka.clients(configFile()), terminal), terminal::warnOnce);
    }

    /** Writes the table to --out, if that is given. */
    public void write(ByteArrayOutputStream table) throws IOException {
        if (out != null) {
            OutputFile.write(out, table);
        }
    }
}
