package dev.basketrho.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What may stand around a field without being part of it: blanks, line breaks, and their invisible relatives. */
final class Padding {
    private static final List<byte[]> WIDE = Stream.of("\u00A0", "\u202F", "\u200B", "\u3000", "\uFEFF")
            .map(blank -> blank.getBytes(UTF_8))
            .toList();
    private static final byte DOS_END_OF_FILE = 0x1A;

    private Padding() {}

    static int skip(byte[] bytes, int from, int to) {
        int at = from;
        for (int length = 1; length > 0; at += length) {
            length = 0;
            for (int size = 1; size <= 3 && at + size <= to && length == 0; size++) {
                length = isPadding(bytes, at, at + size) ? size : 0;
            }
        }
        return at;
    }

    static int skipBack(byte[] bytes, int from, int to) {
        int at = to;
        for (int length = 1; length > 0; at -= length) {
            length = 0;
            for (int size = 1; size <= 3 && at - size >= from && length == 0; size++) {
                length = isPadding(bytes, at - size, at) ? size : 0;
            }
        }
        return at;
    }

    private static boolean isPadding(byte[] bytes, int from, int to) {
        byte first = bytes[from];
        if (to - from == 1) {
            return first == ' ' || first == '\t' || first == '\n' || first == '\r' || first == DOS_END_OF_FILE;
        }
        for (int i = 0; first < 0 && i < WIDE.size(); i++) {
            if (Arrays.equals(bytes, from, to, WIDE.get(i), 0, WIDE.get(i).length)) {
                return true;
            }
        }
        return false;
    }
}
