package dev.basketrho.serve;

import dev.basketrho.api.Recommender;
import dev.basketrho.core.Internal;
import dev.basketrho.lookup.ListSource;
import dev.basketrho.lookup.Snapshot;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Keeps the latest lists of a source, on a thread of its own. While the source is down, the last ones stay. */
@Internal
public final class Follower implements AutoCloseable {
    /**
     * What is being served.
     *
     * @param checked when the source was last read to its end
     */
    record State(
            Snapshot snapshot, Recommender lists, @Nullable String asOf, Instant checked, boolean sourceIsDown) {
        static State of(Snapshot snapshot) {
            return new State(
                    snapshot,
                    new Recommender(snapshot),
                    snapshot.asOf() == null ? null : snapshot.asOf().toString(),
                    Instant.now(),
                    false);
        }

        long ageSeconds() {
            return Duration.between(checked, Instant.now()).toSeconds();
        }
    }

    private final ListSource source;
    private final UnaryOperator<Snapshot> labeller;
    private final Consumer<String> notes;
    private final Consumer<String> warnings;
    private final Thread thread = new Thread(this::follow, "lists");
    private volatile @Nullable State state;

    public Follower(
            ListSource source, UnaryOperator<Snapshot> labeller, Consumer<String> notes, Consumer<String> warnings) {
        this.source = source;
        this.labeller = labeller;
        this.notes = notes;
        this.warnings = warnings;
        thread.setDaemon(true);
    }

    public void start() {
        thread.start();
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
                Thread.sleep(source.pause().toMillis());
            }
        } catch (InterruptedException stopped) {
            state = null;
        }
    }

    private boolean catchUp(boolean wasDown) throws InterruptedException {
        State before = state;
        try {
            Optional<Snapshot> news = source.catchUp()
                    .map(labeller)
                    .or(() -> Optional.ofNullable(before).map(State::snapshot));
            state = news.map(State::of).orElse(null);
            if (news.isPresent() && (before == null || wasDown)) {
                notes.accept(String.format(
                                Locale.ROOT,
                                "Ready: %,d products have lists",
                                news.get().productsWithLists())
                        + (news.get().asOf() == null
                                ? "."
                                : ", as of " + news.get().asOf() + "."));
            }
            return true;
        } catch (IOException | RuntimeException e) {
            if (!wasDown) {
                warnings.accept(
                        Objects.requireNonNullElse(e.getMessage(), e.toString()).replaceFirst("\\.?$", ". ")
                                + (before == null
                                        ? "Not ready yet; trying again."
                                        : "Answering from the lists of before, and trying again."));
            }
            state = before == null ? null : new State(before.snapshot, before.lists, before.asOf, before.checked, true);
            return false;
        }
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
