package dev.basketrho.serve;

import dev.basketrho.api.Recommender;
import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.MustMatch;
import dev.basketrho.result.Lazy;
import dev.basketrho.result.Result;
import dev.basketrho.result.source.ResultSource;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Keeps the latest result of a source, which it polls on a thread of its own. While the source is down, the last result stays. */
@Internal
public final class ResultFollower implements AutoCloseable {
    /**
     * The result that is being served.
     *
     * @param checked when the source was last read to its end
     */
    record State(
            Result result,
            Recommender recommender,
            Lazy<Categories> categories,
            @Nullable String asOf,
            Instant checked,
            boolean sourceIsDown) {
        static State of(Result result, @Nullable MustMatch mustMatch, @Nullable State before) {
            Recommender recommender = mustMatch == null ? new Recommender(result) : new Recommender(result, mustMatch);
            Lazy<Categories> categories = new Lazy<>(() -> new Categories(result));
            if (before != null) {
                recommender.prepareLike(before.recommender);
                categories.prepareIfUsed(before.categories);
            }
            return new State(
                    result,
                    recommender,
                    categories,
                    result.asOf() == null ? null : result.asOf().toString(),
                    Instant.now(),
                    false);
        }

        State checked(Instant time, boolean isDown) {
            return new State(result, recommender, categories, asOf, time, isDown);
        }

        /** Receipts that have no dates are counted as of 1970. */
        boolean hasDate() {
            return asOf != null && !asOf.startsWith("1970-");
        }

        long ageSeconds() {
            return Duration.between(checked, Instant.now()).toSeconds();
        }
    }

    private final ResultSource source;

    private final @Nullable MustMatch mustMatch;
    private final Consumer<String> notes;
    private final Consumer<String> warnings;
    private final Thread thread = new Thread(this::follow, "lists");
    private volatile @Nullable State state;

    // Changes to these two and to the state are made under this object's lock.
    private UnaryOperator<Result> withCatalog;
    private @Nullable Result withoutCatalog;

    /** If {@code mustMatch} is null, the setting of each result holds. */
    public ResultFollower(
            ResultSource source,
            UnaryOperator<Result> withCatalog,
            @Nullable MustMatch mustMatch,
            Consumer<String> notes,
            Consumer<String> warnings) {
        this.source = source;
        this.withCatalog = withCatalog;
        this.mustMatch = mustMatch;
        this.notes = notes;
        this.warnings = warnings;
        thread.setDaemon(true);
    }

    public void start() {
        thread.start();
    }

    /** Applies another catalog at once, even while the source is down. Any thread may call this. */
    public synchronized void use(UnaryOperator<Result> catalog) {
        withCatalog = catalog;
        State before = state;
        if (before != null && withoutCatalog != null) {
            state = State.of(catalog.apply(withoutCatalog), mustMatch, before)
                    .checked(before.checked, before.sourceIsDown);
        }
    }

    /** Null until it has caught up. */
    @Nullable
    State state() {
        return state;
    }

    /** False once an error that it cannot outlive, such as a lack of memory, has ended it. */
    public boolean isAlive() {
        return thread.isAlive();
    }

    private void follow() {
        boolean wasDown = false;
        try (source) {
            while (true) {
                wasDown = !catchUp(wasDown);
                Thread.sleep(source.pollInterval().toMillis());
            }
        } catch (InterruptedException stopped) {
            state = null;
        }
    }

    private boolean catchUp(boolean wasDown) throws InterruptedException {
        State before = state;
        try {
            State now = publish(source.catchUp());
            if (now != null && (before == null || wasDown)) {
                notes.accept(String.format(
                                Locale.ROOT, "Ready: %,d products have lists", now.result.productsWithLearnedLists())
                        + (now.hasDate() ? ", as of " + now.asOf + "." : "."));
            }
            return true;
        } catch (IOException | RuntimeException e) {
            if (!wasDown) {
                warnings.accept(
                        Objects.requireNonNullElse(e.getMessage(), e.toString()).replaceFirst("\\.?$", ". ")
                                + (before == null
                                        ? "The server is not ready yet, and keeps trying."
                                        : "The server answers from the lists that it last read, and keeps trying."));
            }
            noteSourceDown();
            return false;
        }
    }

    private synchronized @Nullable State publish(Optional<Result> news) {
        State before = state;
        if (news.isPresent()) {
            state = State.of(withCatalog.apply(news.get()), mustMatch, before);
            withoutCatalog = news.get();
        } else if (before != null) {
            state = before.checked(Instant.now(), false);
        }
        return state;
    }

    private synchronized void noteSourceDown() {
        State before = state;
        state = before == null ? null : before.checked(before.checked, true);
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
