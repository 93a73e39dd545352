package dev.basketrho.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.Arrays;

/** The inputs and results that oracle.R wrote. */
public final class Oracle {
    private Oracle() {}

    public static double[] values(String name) {
        try (BufferedReader text =
                new BufferedReader(new InputStreamReader(Oracle.class.getResourceAsStream("oracle.txt"), UTF_8))) {
            String line = text.lines()
                    .filter(each -> each.startsWith(name + " "))
                    .findFirst()
                    .orElseThrow();
            return Arrays.stream(line.strip().split(" "))
                    .skip(1)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static double value(String name) {
        return values(name)[0];
    }
}
