package dev.basketrho.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class FixedWidthTest {
    @Test
    void valuesOfEveryWidthAndSignComeBack() {
        for (int bits = 0; bits < Long.SIZE; bits++) {
            for (long[] values :
                    new long[][] {{1L << bits, 0, -1}, {(1L << bits) - 1, -(1L << bits)}, {-(1L << bits) - 1}, {}}) {
                int[] ints =
                        Arrays.stream(values).mapToInt(value -> (int) value).toArray();
                ByteSink out = new ByteSink();
                FixedWidth.write(values, out);
                FixedWidth.write(ints, out);

                ByteSource in = new ByteSource(out.toArray(), 0);
                long[] longsRead = new long[values.length];
                int[] intsRead = new int[values.length];
                FixedWidth.read(in, longsRead);
                FixedWidth.read(in, intsRead);
                assertThat(longsRead).isEqualTo(values);
                assertThat(intsRead).isEqualTo(ints);
                assertThat(in.hasMore()).isFalse();
            }
        }
    }
}
