package dev.basketrho.run.input;

import dev.basketrho.avro.state.KnownFile;
import dev.basketrho.avro.state.WindowClock;
import dev.basketrho.core.BadInputException;
import dev.basketrho.input.InputPlan;
import dev.basketrho.input.ReadingHistory;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.run.folder.Inheritance;
import dev.basketrho.stream.place.InputNames;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.source.SurveyedFiles;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.state.StoredOperators;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Files whose baskets are to be taken out of a savepoint's counts. */
record Retraction(StreamInput.Context context, InputNames names, List<Place> files) implements StreamInput {
    @Override
    public Plan plan(@Nullable SavepointInfo start, Inheritance inherited, Place converted) throws Exception {
        ReadingHistory before =
                start == null ? ReadingHistory.NONE : start.input().history();
        // The files are read as they were when they were counted, and none is skipped for having been.
        InputPlan plan =
                FileInput.survey(files, context.reading(), before.withFiles(List.of()), converted, context.terminal());
        plan.requireMostlyUsable();
        long checksum = plan.history().files().stream()
                .mapToLong(KnownFile::getChecksum)
                .sum();
        boolean isQueued = start != null && hasBegunIn(start, checksum, inherited.isResumed());
        return new Plan(
                new SurveyedFiles(isQueued ? List.of() : plan.chunks(), names, checksum),
                before.withRetractionsFrom(file -> file.getHasRetractions() || overlaps(file, plan)),
                List.of(),
                Map.of(),
                plan.lines(),
                Set.of(),
                () -> {
                    context.terminal().note("Retracting the baskets in " + Terminal.count(plan.lines()) + " lines.");
                    plan.understood().forEach(context.terminal()::note);
                });
    }

    /** Whether the savepoint was taken during this very retraction. It fails if it was taken during any other run of files. */
    private static boolean hasBegunIn(SavepointInfo start, long checksum, boolean isResumed) throws IOException {
        boolean isUnfinished = isUnfinishedIn(start);
        if (Objects.equals(start.manifest().getRetraction(), checksum) && (isUnfinished || isResumed)) {
            return true;
        }
        if (isUnfinished || start.input().unreadFiles()) {
            throw mustFinishFirst(start);
        }
        return false;
    }

    private static boolean overlaps(KnownFile file, InputPlan plan) {
        return file.getExportNumber() > 0
                && file.getEarliestSaleMs() <= plan.latestSale()
                && file.getLatestSaleMs() >= plan.earliestSale();
    }

    static boolean isUnfinishedIn(SavepointInfo savepoint) throws IOException {
        return savepoint.manifest().getRetraction() != null
                && !StoredOperators.of(savepoint)
                        .list(StateLayout.BASKETS_UID, StateLayout.windowClock(), true)
                        .stream()
                        .allMatch(WindowClock::getInputEnded);
    }

    /** A run that counts would count the rest of a retraction, and a retraction would retract the rest of such a run. */
    static BadInputException mustFinishFirst(SavepointInfo savepoint) {
        return new BadInputException(savepoint.path() + " was taken in the middle of "
                + (savepoint.manifest().getRetraction() == null ? "its input" : "a retraction")
                + ". Repeat the command that was stopped, so that it finishes first.");
    }

    @Override
    public boolean isEndless() {
        return false;
    }
}
