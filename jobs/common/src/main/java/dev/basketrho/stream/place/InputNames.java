package dev.basketrho.stream.place;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;

/** A run's inputs, as the books name them. What earlier runs read from elsewhere is one account, so there are never many. */
@Internal
public record InputNames(List<String> names, boolean areTopics) implements Serializable {
    private static final int MOST_ACCOUNTS = 20;
    private static final String ALL_FILES = "files";
    private static final String EARLIER = "earlier inputs";

    /** One account for all of them. */
    public static final InputNames FILES = new InputNames(List.of(ALL_FILES), false);

    public static InputNames ofPlaces(List<Place> places) {
        return places.size() > MOST_ACCOUNTS
                ? FILES
                : new InputNames(places.stream().map(Place::toString).distinct().toList(), false);
    }

    /** The input of a line's source, which is a partition, or a file and perhaps its sheet. */
    public String ofSource(String source) {
        if (areTopics) {
            return ofAccount(source.replaceFirst("-\\d+$", ""));
        }
        return names.stream()
                .filter(name -> equals(FILES) || source.startsWith(name))
                .max(Comparator.comparingInt(String::length))
                .orElse(EARLIER);
    }

    public String ofAccount(String stored) {
        return names.contains(stored) ? stored : EARLIER;
    }
}
