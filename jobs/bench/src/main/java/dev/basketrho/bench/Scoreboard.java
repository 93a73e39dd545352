package dev.basketrho.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** The results, in Markdown. Each row also goes to standard error as it comes. */
final class Scoreboard {
    private final StringBuilder text = new StringBuilder("| work | basketrho | against | ratio |\n|---|---|---|---|\n");

    void add(String work, String ours, String against, String ratio) {
        String row = "| " + String.join(" | ", work, ours, against, ratio) + " |\n";
        System.err.print(row);
        text.append(row);
    }

    void add(String work, String ours) {
        add(work, ours, "", "");
    }

    static String seconds(double seconds) {
        return figure(seconds) + " s";
    }

    static String bytes(double bytes) {
        return bytes < 1e9 ? figure(bytes / 1e6) + " MB" : figure(bytes / 1e9) + " GB";
    }

    static String faster(double ours, double theirs) {
        return figure(theirs / ours) + " times as fast";
    }

    static String longer(double ours, double theirs) {
        return figure(ours / theirs) + " times as long";
    }

    /** Three digits are all that the machine repeats. */
    static String figure(double value) {
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(3));
        return String.format(Locale.ROOT, "%,." + Math.max(0, rounded.scale()) + "f", rounded);
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
