package dev.basketrho.serve;

import dev.basketrho.api.Recommender;
import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.Replacements;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.result.Overrides;
import dev.basketrho.result.Result;
import dev.basketrho.result.folder.StoragePath;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** All that the server answers from: the latest lists and alerts, and the shop's files of stock and overrides. */
@Internal
public final class ServedData {

    /** What is made from a result and one version of each file: a recommender that follows the rules, and the stock under the result's ids. */
    private record Prepared(
            Result result, List<Overrides.Rule> rules, Stock stockAsWritten, Recommender recommender, Stock stock) {
        /** They are large and never change, so a new version is told by its identity. */
        @SuppressWarnings("ReferenceEquality")
        boolean isOf(Result otherResult, List<Overrides.Rule> otherRules, Stock otherStock) {
            return result == otherResult && rules == otherRules && stockAsWritten == otherStock;
        }
    }

    final ResultFollower lists;
    final AlertFollower alerts;
    final ReloadedFile<Stock> stock;
    final ReloadedFile<List<Overrides.Rule>> overrides;
    private final IdMatcher matcher;
    private final Consumer<String> warnings;
    private volatile @Nullable Prepared prepared;
    private List<String> unknownInOverrides = List.of();

    /** Reads the files, and refuses one that cannot be used. */
    public ServedData(
            ResultFollower lists,
            AlertFollower alerts,
            @Nullable StoragePath unavailableFile,
            @Nullable StoragePath overridesFile,
            IdMatcher matcher,
            Consumer<String> warnings) {
        this.lists = lists;
        this.alerts = alerts;
        this.matcher = matcher;
        this.warnings = warnings;
        stock = new ReloadedFile<>(Stock.FORMAT, unavailableFile);
        overrides = new ReloadedFile<>(OverridesFile.FORMAT, overridesFile);
    }

    /** Polls the files once. A change counts at the second call that sees it. Only one thread may call this. */
    public void refreshFiles() {
        stock.refresh(warnings);
        overrides.refresh(warnings);
        ResultFollower.State state = lists.state();
        if (state != null) {
            // This warns of unknown ids even if no request comes.
            preparedFor(state);
        }
    }

    /** Returns the answers of this moment. */
    ProductResponses products() {
        ResultFollower.State state = lists.state();
        if (state == null) {
            throw new HttpProblem(
                    HttpStatus.SERVICE_UNAVAILABLE_503,
                    "The server is still loading the recommendation lists. Try again shortly.");
        }
        Prepared current = preparedFor(state);
        return new ProductResponses(state, current.recommender, current.stock);
    }

    /** The alerts do not wait for the lists, which only add labels to them. */
    AlertResponses alerts() {
        ResultFollower.State state = lists.state();
        return new AlertResponses(alerts.state(), new AlertLabels(state == null ? null : state.result()));
    }

    private Prepared preparedFor(ResultFollower.State state) {
        Prepared known = prepared;
        return known != null && known.isOf(state.result(), overrides.content(), stock.content())
                ? known
                : prepare(state);
    }

    private synchronized Prepared prepare(ResultFollower.State state) {
        List<Overrides.Rule> rules = overrides.content();
        Stock stockAsWritten = stock.content();
        Result result = state.result();
        Prepared known = prepared;
        if (known == null || !known.isOf(result, rules, stockAsWritten)) {
            Replacements spellings = new Replacements(match(idsIn(rules).toList(), result));
            List<Overrides.Rule> matched = rules.stream()
                    .map(rule -> new Overrides.Rule(
                            spellings.currentId(rule.productId()),
                            rule.kind(),
                            spellings.currentId(rule.relatedId()),
                            rule.isPin()))
                    .toList();
            known = new Prepared(
                    result,
                    rules,
                    stockAsWritten,
                    state.recommender().overriddenBy(matched),
                    new Stock(stockAsWritten, match(stockAsWritten.ids(), result)));
            prepared = known;
            warnOfUnknownIds(matched, result);
        }
        return known;
    }

    private Map<String, String> match(Collection<String> written, Result result) {
        if (written.stream().allMatch(result::knows)) {
            return Map.of();
        }
        Map<String, String> matches = new HashMap<>(matcher.match(written, result.ids()));
        matches.values().removeIf(id -> !result.knows(id));
        return matches;
    }

    private static Stream<String> idsIn(List<Overrides.Rule> rules) {
        return rules.stream().flatMap(rule -> Stream.of(rule.productId(), rule.relatedId()));
    }

    private void warnOfUnknownIds(List<Overrides.Rule> rules, Result result) {
        List<String> unknown =
                idsIn(rules).filter(id -> !result.knows(id)).distinct().toList();
        if (!unknown.isEmpty() && !unknown.equals(unknownInOverrides)) {
            warnings.accept("The --overrides file has ids that no product has: "
                    + Excerpt.ofSeveral(unknown)
                    + ". Their rows have no effect. Correct the ids, or add the products to the --catalog.");
        }
        unknownInOverrides = unknown;
    }
}
