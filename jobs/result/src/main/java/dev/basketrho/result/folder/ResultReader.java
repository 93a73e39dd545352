package dev.basketrho.result.folder;

import dev.basketrho.avro.Alert;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the result of an analysis from its folder, as any release has written it. It reads the products and their lists,
 * and the further sections that the caller asks for. It checks each file against the manifest, and refuses a partial result.
 * If a run replaces the result meanwhile, it reads the new one.
 */
@Internal
public final class ResultReader {
    /** The parts of a result that lookups can do without. */
    public enum Section {
        /** The companions that explain each rho, and the products without a rho, which may be among them. */
        COMPANIONS,
        /** The catalog's further columns. */
        ATTRIBUTES,
        ALERTS,
        /** The study, which substitutes are confident, and the most similar products when shelves are ignored. */
        STUDY,
        /** Each product's sales and price. Releases up to 0.2.0 wrote none. */
        SALES,
        /** The same, with the transfers and the households behind the pairs. */
        RANGE,
        /** The same, and the repertoires of all shelves. */
        REPERTOIRES,
        /** The demand model, if the analysis fitted one. */
        DEMAND,
        /** The decision trees of the shelves, the links between shelves, and the products without a rho, which a tree may have. */
        SHELVES
    }

    /** Picks one of a result's products, and returns its id. If that id has been replaced, its successor's lists are read. */
    public interface Chooser {
        String choose(Collection<ResultProduct> products);
    }

    private static final List<AnalysisFile> OPTIONAL = List.of(
            AnalysisFile.MANIFEST, AnalysisFile.RARE_PRODUCTS, AnalysisFile.FALLBACKS, AnalysisFile.NOT_OFFERED);

    private final StoragePath folder;
    private @Nullable Chooser onlyListsOf;

    public ResultReader(StoragePath folder) {
        this.folder = folder;
    }

    /** Makes this reader pass over the lists of all products but a chosen one, which is quicker. It still reads every product. */
    public ResultReader onlyListsOf(Chooser chooser) {
        onlyListsOf = chooser;
        return this;
    }

    /** Whether the folder has an analysis that ran the step {@code related}. */
    public static boolean hasLists(FolderSnapshot snapshot) throws IOException {
        return new AnalysisTables(snapshot).hasLists();
    }

    /** Returns the stamps of the files that lookups need, so that a follower can notice a change without reading them. */
    public static List<StoragePath.Stamp> stamps(FolderSnapshot snapshot) throws IOException {
        List<StoragePath.Stamp> stamps = new ArrayList<>();
        for (AnalysisFile file : Stream.concat(AnalysisTables.REQUIRED.stream(), OPTIONAL.stream())
                .toList()) {
            if (file.in(snapshot.files()).exists()) {
                stamps.add(file.in(snapshot.files()).stamp());
            }
        }
        return stamps;
    }

    /** Returns the stamp of alerts.csv, or nothing if the folder has no such table. */
    public static Optional<StoragePath.Stamp> alertTableStamp(FolderSnapshot snapshot) throws IOException {
        StoragePath table = AnalysisFile.ALERTS.in(snapshot.files());
        return table.exists() ? Optional.of(table.stamp()) : Optional.empty();
    }

    /** Reads alerts.csv alone, and refuses a table that is not whole. */
    public static void readAlertTable(FolderSnapshot snapshot, Consumer<Alert> alerts) throws IOException {
        new AnalysisTables(snapshot).readAlertTable(alerts);
    }

    public Result read(Section... sections) throws IOException {
        return read(tables -> tables.read(List.of(sections), onlyListsOf));
    }

    /**
     * Reads every section but the given ones, for the report or the workbook. It also does without the attributes and the
     * repertoires if the user has deleted their tables.
     */
    public Result readAllBut(Section... unwanted) throws IOException {
        return read(tables -> tables.readAllBut(List.of(unwanted)));
    }

    /**
     * Reads what a decision about some products needs, and none of the lists: all products with their attributes, availability
     * and sales, and then the transfers of the chosen products and the repertoires of their shelves.
     *
     * @param chooser gets the result without transfers and repertoires, and returns the ids of the products to decide on
     */
    public Result readRange(Function<Result, Set<String>> chooser) throws IOException {
        return read(tables -> tables.readRange(chooser));
    }

    /**
     * Reads what a forecast needs, whichever steps the analysis ran: all products with their attributes, availability and sales, and
     * the demand model if there is one.
     */
    public Result readDemand() throws IOException {
        return read(AnalysisTables::readDemand);
    }

    private interface Reading {
        Result from(AnalysisTables tables) throws IOException;
    }

    private Result read(Reading reading) throws IOException {
        try {
            return FolderSnapshot.read(folder, snapshot -> reading.from(new AnalysisTables(snapshot)));
        } catch (FileNotFoundException | NoSuchFileException e) {
            throw new BadInputException(
                    folder + ": a file of the result cannot be opened (" + e.getMessage()
                            + "). Check its permissions, or try again if the folder is being copied.",
                    e);
        }
    }

    /** Reads the products alone, by id. An analysis has them whichever steps it ran. */
    public Map<String, ResultProduct> readProducts(List<Section> wanted) throws IOException {
        return FolderSnapshot.read(folder, snapshot -> new AnalysisTables(snapshot).readProducts(wanted));
    }

    /** Reads only the time up to which the analysis has counted. */
    public Instant readAsOf() throws IOException {
        return FolderSnapshot.read(folder, snapshot -> new AnalysisTables(snapshot).asOf());
    }
}
