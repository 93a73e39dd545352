package dev.basketrho.batch.files;

import java.util.regex.Pattern;

/** Keeps users' text from running as a formula in a spreadsheet, by a leading apostrophe that can be taken off again. */
final class CellText {
    private static final Pattern FORMULA = Pattern.compile("'*\\s*[=+\\-@].*", Pattern.DOTALL);

    /** A code such as -5 or +A12 can call nothing, and has to join with the user's own tables as it is. */
    private static final Pattern SIGNED_CODE = Pattern.compile("[+\\-][\\w.\\-]*");

    private CellText() {}

    static String text(String text) {
        boolean startsPlainly = text.isEmpty() || Character.isLetterOrDigit(text.charAt(0));
        return !startsPlainly && FORMULA.matcher(text).matches() ? "'" + text : text;
    }

    static String id(String id) {
        String guarded = text(id);
        return guarded.length() > id.length() && SIGNED_CODE.matcher(id).matches() ? id : guarded;
    }

    static String original(String cell) {
        return cell.startsWith("'") && FORMULA.matcher(cell).matches() ? cell.substring(1) : cell;
    }
}
