package dev.basketrho.input.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.core.BadInputException;
import dev.basketrho.input.text.Excerpt;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the encoding of a text file, and converts it to UTF-8. */
final class TextEncoding {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final List<String> CODE_PAGES =
            List.of("windows-1252", "windows-1250", "windows-1251", "windows-1253", "Shift_JIS", "GBK");

    /** In Western text these would be signs in the middle of a word, or runs of accents: so it is another code page. */
    private static final Pattern NOT_WESTERN =
            Pattern.compile("\uFFFD|\\p{L}[¹³¼¾¿¥£¯±¶÷×]\\p{L}|[^\\p{ASCII}\u00A0]{4}");

    private TextEncoding() {}

    static Charset detect(Path file, byte[] head, FileOptions options, String source, Consumer<String> warnings) {
        String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
        if (start.startsWith("efbbbf")) {
            return UTF_8;
        } else if (start.equals("fffe0000") || start.equals("0000feff")) {
            return Charset.forName(start.startsWith("ff") ? "UTF-32LE" : "UTF-32BE");
        } else if (start.startsWith("fffe") || start.startsWith("feff")) {
            return start.startsWith("ff") ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
        } else if (options.encoding() != null) {
            return options.encoding();
        }
        long evenZeros = IntStream.range(0, head.length / 2)
                .filter(i -> head[2 * i] == 0)
                .count();
        long oddZeros = IntStream.range(0, head.length / 2)
                .filter(i -> head[2 * i + 1] == 0)
                .count();
        if (Math.abs(evenZeros - oddZeros) > head.length / 6) {
            return evenZeros > oddZeros ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        if (IntStream.range(0, head.length)
                        .filter(i -> head[i] >= 0 && head[i] < '\t')
                        .count()
                > 4 + head.length / 100) {
            throw new BadInputException(
                    source + ": this is not text, nor a format that basketrho reads. Export it as CSV.");
        }
        Utf8Census census = Utf8Census.of(file);
        return census.isUtf8() ? UTF_8 : assumeWestern(census.samples(), options, source, warnings);
    }

    /** No content proves a code page. A wrong one misspells names but never merges ids, so a likely one gets a warning. */
    private static Charset assumeWestern(
            List<byte[]> samples, FileOptions options, String source, Consumer<String> warnings) {
        String option = options.prefix() + "encoding";
        for (byte[] sample : samples) {
            if (NOT_WESTERN.matcher(new String(sample, WESTERN)).find()) {
                throw new BadInputException(source + ": the text is not UTF-8, and its encoding cannot be told. Give "
                        + option + ", or save it as CSV UTF-8. It reads "
                        + CODE_PAGES.stream()
                                .map(name -> Excerpt.of(new String(sample, Charset.forName(name))) + " in " + name)
                                .collect(Collectors.joining(", "))
                        + ".");
            }
        }
        warnings.accept(source + ": the text is not UTF-8, and is read as windows-1252, as in "
                + Excerpt.of(new String(samples.get(0), WESTERN)) + ". If that looks wrong, give " + option
                + ", such as windows-1250.");
        return WESTERN;
    }

    static Path toUtf8(Path file, Charset encoding, Path target, FileOptions options, String source)
            throws IOException {
        try (Reader in = new InputStreamReader(Files.newInputStream(file), encoding.newDecoder());
                Writer out = Files.newBufferedWriter(target)) {
            in.transferTo(out);
        } catch (CharacterCodingException e) {
            throw new BadInputException(
                    source + ": the text is not valid " + encoding + ". Give the right " + options.prefix()
                            + "encoding, or export it again.",
                    e);
        }
        return target;
    }
}
