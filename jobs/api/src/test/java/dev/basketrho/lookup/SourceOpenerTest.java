package dev.basketrho.lookup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.api.Recommender;
import dev.basketrho.result.SmallResult;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourceOpenerTest {
    /** The result module alone refuses an address with a scheme, so this passes only if the service loader finds the opener. */
    @Test
    void theRecommenderReadsThroughFlinksFileSystems(@TempDir Path folder) throws Exception {
        Recommender lists = Recommender.read("file://" + SmallResult.writeTo(folder));

        assertThat(lists.product("tea").orElseThrow().name()).isEqualTo("Green Tea");
    }
}
