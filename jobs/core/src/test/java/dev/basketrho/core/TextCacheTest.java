package dev.basketrho.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TextCacheTest {
    @Property(tries = 20, seed = "1")
    void similarTextsNeverTakeEachOthersPlace(@ForAll long seed) {
        Random random = new Random(seed);
        TextCache cache = new TextCache();
        for (int n = 0; n < 5_000; n++) {
            String text = random.ints(random.nextInt(20), 0, 3)
                    .mapToObj(List.of("\0", "a", "é")::get)
                    .collect(Collectors.joining());
            byte[] bytes = ("<" + text + ">").getBytes(UTF_8);

            assertThat(cache.decode(bytes, 1, bytes.length - 1)).isSameAs(text.intern());
        }
    }
}
