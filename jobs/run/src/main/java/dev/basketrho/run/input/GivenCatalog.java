package dev.basketrho.run.input;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.CatalogSnapshot;
import dev.basketrho.core.catalog.MustMatch;
import dev.basketrho.input.Catalog;
import dev.basketrho.input.CountedIds;
import dev.basketrho.input.Exclusions;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.stream.catalog.CatalogOperator;
import dev.basketrho.stream.catalog.CatalogSource;
import dev.basketrho.stream.catalog.CatalogWatcher;
import dev.basketrho.stream.catalog.JobCatalog;
import dev.basketrho.stream.state.RankerHistory;
import dev.basketrho.stream.state.SavepointInfo;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The catalog that a run was given. A live job must be able to restart while its catalog is broken, so a fault is held back until
 * it is known whether the job is live and its state has a good version.
 *
 * @param catalog empty if none was given, or if it has a fault
 */
@Internal
public record GivenCatalog(
        Catalog catalog, Optional<CatalogSource> source, Optional<BadInputException> fault, GivenMustMatch mustMatch) {
    /** Reads the catalog, if there is one, and tells the user how it was understood. */
    public static Catalog read(Optional<CatalogSource> source, Terminal terminal)
            throws IOException, InterruptedException {
        if (source.isEmpty()) {
            return Catalog.NONE;
        }
        Catalog catalog = source.get().read(terminal::warn);
        catalog.understood().forEach(terminal::note);
        return catalog;
    }

    public static GivenCatalog of(Optional<CatalogSource> source, GivenMustMatch mustMatch, Terminal terminal)
            throws IOException, InterruptedException {
        if (source.isEmpty()) {
            return new GivenCatalog(mustMatch.bind(Catalog.NONE, MustMatch.NONE), source, Optional.empty(), mustMatch);
        }
        try {
            return new GivenCatalog(read(source, terminal), source, Optional.empty(), mustMatch);
        } catch (BadInputException e) {
            return new GivenCatalog(Catalog.NONE, source, Optional.of(e), mustMatch);
        }
    }

    /** Returns the catalog, or throws its fault. It also refuses a --must-match that names no column of it. */
    public Catalog require() {
        return require(RankerHistory.NONE);
    }

    /** Does the same for a run that continues a savepoint, whose --must-match holds unless the user has given one. */
    public Catalog require(RankerHistory inherited) {
        if (fault.isPresent()) {
            throw fault.get();
        }
        return mustMatch.bind(catalog, inherited.mustMatch());
    }

    /** Returns the catalog for a job whose input has an end. */
    public JobCatalog fixed(CountedIds counted, Exclusions exclusions, RankerHistory inherited, Terminal terminal) {
        return JobCatalog.fixed(
                require(inherited).fittedTo(counted, terminal::warnOnce).briefSnapshot(exclusions));
    }

    /**
     * Returns the catalog for a live job.
     *
     * @param state what the job continues from, if the client can see it
     * @param inherited if there is no such state and this has had a catalog, Flink will recover a checkpoint with that catalog
     */
    public JobCatalog watched(
            CountedIds counted,
            Exclusions exclusions,
            @Nullable SavepointInfo state,
            RankerHistory inherited,
            Terminal terminal)
            throws IOException {
        if (source.isEmpty()) {
            return fixed(counted, exclusions, inherited, terminal);
        }
        CatalogSource watched = source.get();
        Optional<CatalogSnapshot> stored = state == null ? Optional.empty() : CatalogOperator.storedIn(state, watched);
        try {
            CatalogSnapshot given =
                    require(inherited).spelledAs(counted, terminal::warnOnce).briefSnapshot(exclusions);
            stored.ifPresent(earlier -> watched.requireNotCutOff(catalog, earlier.ids()));
            return new JobCatalog(given, watched, counted);
        } catch (BadInputException e) {
            boolean flinkHasCatalog = state == null && inherited.hadCatalog();
            boolean changesMustMatch = mustMatch.changes(inherited.mustMatch());
            if ((stored.isEmpty() && !flinkHasCatalog) || (changesMustMatch && fault.isEmpty())) {
                throw e;
            }
            if (changesMustMatch) {
                terminal.warnOnce(
                        "--must-match keeps the savepoint's columns until the job is started with a catalog that it can read.");
            }
            terminal.warnOnce(CatalogWatcher.explain(watched, e));
            return new JobCatalog(CatalogSnapshot.EMPTY.with(inherited.mustMatch()), watched, counted);
        }
    }
}
