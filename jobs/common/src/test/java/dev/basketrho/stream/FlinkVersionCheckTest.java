package dev.basketrho.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basketrho.core.BadInputException;
import org.apache.flink.runtime.util.EnvironmentInformation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FlinkVersionCheckTest {
    @Test
    void theFlinkOfTheBuildStatesItsVersionAndPasses() {
        assertThat(EnvironmentInformation.getVersion()).matches("\\d+\\.\\d+\\.\\d+");
        assertThatCode(FlinkVersionCheck::requireOwn).doesNotThrowAnyException();
    }

    @ParameterizedTest
    @ValueSource(strings = {"2.2.0", "2.2.17", "2.2-SNAPSHOT", "2.2.1-vendor3", EnvironmentInformation.UNKNOWN})
    void everyBuildOfTheSupportedReleasePasses(String version) {
        assertThatCode(() -> FlinkVersionCheck.require("The cluster", version)).doesNotThrowAnyException();
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.20.1", "2.1.0", "2.3.0", "2.20.0", "12.2.0"})
    void anyOtherIsRefusedUnlessTheCheckIsTurnedOff(String version) {
        assertThatThrownBy(() -> FlinkVersionCheck.require("The cluster", version))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("The cluster has version " + version, "Flink 2.2.x");

        System.setProperty("basketrho.flink.unchecked", "true");
        try {
            assertThatCode(() -> FlinkVersionCheck.require("The cluster", version))
                    .doesNotThrowAnyException();
        } finally {
            System.clearProperty("basketrho.flink.unchecked");
        }
    }
}
