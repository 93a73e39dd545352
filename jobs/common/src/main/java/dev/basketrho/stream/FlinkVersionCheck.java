package dev.basketrho.stream;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.flink.runtime.util.EnvironmentInformation;

/**
 * Refuses a Flink of another minor release than basketrho was built for. The jobs use Flink's internal classes, which change between
 * minor releases, and would otherwise fail late with a missing class. This class must itself load on any Flink.
 */
@Internal
public final class FlinkVersionCheck {
    private static final String SUPPORTED = "2.2";
    private static final String SKIP = "basketrho.flink.unchecked";
    private static final Pattern MINOR_RELEASE = Pattern.compile("\\d+\\.\\d+");

    private FlinkVersionCheck() {}

    /** Checks the Flink whose classes this process has loaded. */
    public static void requireOwn() {
        require("The Flink that runs this program", EnvironmentInformation.getVersion());
    }

    /** A version that cannot be read passes, because a jar that repackages Flink may have lost the file that states it. */
    public static void require(String place, String version) {
        Matcher release = MINOR_RELEASE.matcher(version);
        if (release.lookingAt() && !release.group().equals(SUPPORTED) && !Boolean.getBoolean(SKIP)) {
            throw new BadInputException(
                    place + " has version " + version + ", and this basketrho works only with Flink "
                            + SUPPORTED + ".x. Use Flink " + SUPPORTED
                            + ", or run ./basketrho without --cluster, which brings its own Flink.");
        }
    }
}
