package dev.basketrho.core.change;

import dev.basketrho.core.Internal;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A kind of companion that a product has gained or lost: a shelf, or else products that are bought alike.
 *
 * @param shelf empty if the kind is no shelf
 * @param before its part of all the other products in the earlier baskets
 * @param examples its products that moved most, and are most of that kind
 */
@Internal
public record CompanionKind(String shelf, double before, double after, List<String> examples) {
    private static final int MOST_SHELVES = 2;
    private static final int EXAMPLES = 3;

    /** A shelf is named if its part moved by so many standard deviations, and by so much. */
    private static final double CLEAR = 3;

    private static final double LEAST_PART = 0.015;

    /** The kinds that were gained, or lost, the clearest first. */
    public static List<CompanionKind> of(List<Meeting> meetings, boolean gained, UnaryOperator<String> shelfOf) {
        Scale scale = Scale.of(meetings, gained);
        List<CompanionKind> shelves = meetings.stream()
                .collect(Collectors.groupingBy(
                        meeting -> shelfOf.apply(meeting.companion()), TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .filter(shelf -> !shelf.getKey().isEmpty() && scale.isClear(shelf.getValue()))
                .sorted(Comparator.comparingDouble(shelf -> -scale.move(shelf.getValue())))
                .limit(MOST_SHELVES)
                .map(shelf -> scale.kind(shelf.getKey(), shelf.getValue()))
                .toList();
        return shelves.isEmpty() ? alike(meetings, scale) : shelves;
    }

    /** The companions with the most pull, as many as make the clearest move. */
    private static List<CompanionKind> alike(List<Meeting> meetings, Scale scale) {
        List<Meeting> byPull = meetings.stream()
                .filter(meeting -> scale.sign * meeting.pull() > 0)
                .sorted(Comparator.comparingDouble(meeting -> -scale.sign * meeting.pull()))
                .toList();
        int taken = 0;
        double clearest = 0;
        for (int i = 0, before = 0, after = 0; i < byPull.size(); i++) {
            before += byPull.get(i).before();
            after += byPull.get(i).after();
            if (scale.move(before, after) > clearest) {
                clearest = scale.move(before, after);
                taken = i + 1;
            }
        }
        return taken == 0 ? List.of() : List.of(scale.kind("", byPull.subList(0, taken)));
    }

    /** Measures moves in one direction, against all of a product's meetings. */
    record Scale(double before, double after, int sign) {
        static Scale of(List<Meeting> meetings, boolean gained) {
            return new Scale(sum(meetings, Meeting::before), sum(meetings, Meeting::after), gained ? 1 : -1);
        }

        private static int sum(List<Meeting> meetings, ToIntFunction<Meeting> count) {
            return meetings.stream().mapToInt(count).sum();
        }

        /** In standard deviations, by the likelihood ratio; negative for a move the other way. */
        double move(int earlier, int recent) {
            double odds = after / before;
            return sign
                    * Math.signum(recent - odds * earlier)
                    * Math.sqrt(2 * Math.max(0, PairShift.surprise(recent, earlier + recent, odds, odds)));
        }

        double move(Meeting meeting) {
            return move(meeting.before(), meeting.after());
        }

        double move(List<Meeting> meetings) {
            return move(sum(meetings, Meeting::before), sum(meetings, Meeting::after));
        }

        /** Among a hundred shelves some move by chance, but seldom one that is also of the kind that moved. */
        boolean isClear(List<Meeting> shelf) {
            return move(shelf) >= CLEAR
                    && sign * (sum(shelf, Meeting::after) / after - sum(shelf, Meeting::before) / before) >= LEAST_PART
                    && sign
                                    * shelf.stream()
                                            .mapToDouble(
                                                    meeting -> meeting.pull() * (meeting.before() + meeting.after()))
                                            .sum()
                            > 0;
        }

        /** Those that moved this way, the clearest first. */
        Stream<Meeting> movers(List<Meeting> meetings) {
            return meetings.stream()
                    .filter(meeting -> move(meeting) > 0)
                    .sorted(Comparator.comparingDouble(meeting -> -move(meeting)));
        }

        CompanionKind kind(String shelf, List<Meeting> meetings) {
            return new CompanionKind(
                    shelf,
                    sum(meetings, Meeting::before) / before,
                    sum(meetings, Meeting::after) / after,
                    movers(meetings)
                            .sorted(Comparator.comparingDouble(meeting -> -sign * meeting.pull() * move(meeting)))
                            .limit(EXAMPLES)
                            .map(Meeting::companion)
                            .toList());
        }
    }
}
