package dev.basketrho.stream.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.count.DaySales;
import dev.basketrho.core.count.ProductPair;
import java.io.IOException;
import java.util.HexFormat;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.junit.jupiter.api.Test;

class StoredFormsTest {
    private static <T> String hex(TypeSerializer<T> serializer, T value) throws IOException {
        DataOutputSerializer out = new DataOutputSerializer(16);
        serializer.serialize(value, out);
        assertThat(serializer.deserialize(new DataInputDeserializer(out.getCopyOfBuffer())))
                .isEqualTo(value);
        return HexFormat.of().formatHex(out.getCopyOfBuffer());
    }

    @Test
    void aPairIsTwoAvroStrings() throws IOException {
        assertThat(hex(ProductPairSerializer.INSTANCE, ProductPair.of("é", "A1")))
                .isEqualTo("044131" + "04c3a9");
    }

    @Test
    void aDayIsThreeAvroLongs() throws IOException {
        assertThat(hex(DaySalesSerializer.INSTANCE, new DaySales(64, -1, Long.MIN_VALUE)))
                .isEqualTo("8001" + "01" + "ffffffffffffffffff01");
    }

    @Test
    void everyKeyGroupHasAnchors() {
        for (int group = 0; group < StateLayout.KEY_GROUPS; group++) {
            assertThat(Keys.groupOf(Keys.pairAnchor(group))).isEqualTo(group);
            assertThat(Keys.groupOf(Keys.textAnchor(group))).isEqualTo(group);
        }
    }
}
