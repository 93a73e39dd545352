package dev.basketrho.cli.cluster;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.stream.place.StoreException;
import java.util.List;
import java.util.SortedMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.flink.api.common.JobStatus;

/**
 * What a cluster says of a job.
 *
 * @param failures the latest ones, by their times
 */
@Internal
public record JobView(JobStatus status, boolean waitsForSlots, SortedMap<Long, Throwable> failures) {
    private static final Pattern CAUSE = Pattern.compile(
            "(?m)^(?:Caused by: )?(?:\\S*SerializedThrowable: )?([\\w.$]+(?:Exception|Error)\\b)(?:: (.*))?$");

    public boolean isActive() {
        return !status.isGloballyTerminalState();
    }

    /** A cluster gives a failure only as the text of its stack trace. */
    static Throwable failureIn(String trace) {
        List<MatchResult> causes = CAUSE.matcher(trace).results().toList();
        for (MatchResult cause : causes) {
            if (cause.group(1).equals(BadInputException.class.getName())) {
                return new BadInputException(cause.group(2));
            } else if (cause.group(1).equals(StoreException.class.getName())) {
                return new RunFailedException(cause.group(2));
            } else if (cause.group(1).endsWith(".NoResourceAvailableException")) {
                return new RunFailedException(
                        "the cluster has too few free slots. Add TaskManagers, or lower --parallelism.");
            }
        }
        return new RunFailedException(
                causes.isEmpty()
                        ? trace.lines().findFirst().orElse("")
                        : causes.get(causes.size() - 1).group().replace("Caused by: ", ""));
    }
}
