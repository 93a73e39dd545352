package dev.basketrho.serve;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.basketrho.api.Filter;
import dev.basketrho.input.text.Excerpt;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.util.UrlEncoded;
import org.jspecify.annotations.Nullable;

/** Reads a request's parameters from its query and its body, and refuses any that are unknown or over a limit. */
final class RequestParameters {
    static final int MAX_BODY_BYTES = 256 << 10;
    private static final int MOST_ITEMS = 100;
    private static final int MOST_IDS = 500;
    private static final int LONGEST_SEARCH = 200;
    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private final Map<String, List<String>> values = new HashMap<>();

    RequestParameters(@Nullable String query) {
        if (query != null) {
            try {
                UrlEncoded.decodeUtf8To(
                        query,
                        0,
                        query.length(),
                        (name, value) -> values.computeIfAbsent(name, first -> new ArrayList<>())
                                .add(value),
                        false,
                        false,
                        false);
            } catch (IllegalArgumentException e) {
                throw bad("The query is not percent-encoded UTF-8.");
            }
        }
    }

    private static HttpProblem bad(String detail) {
        return new HttpProblem(HttpStatus.BAD_REQUEST_400, detail);
    }

    /** An id may be a whole number, as many shops' are. */
    RequestParameters withCart(byte[] body) {
        JsonNode cart;
        try {
            cart = JSON.readTree(body);
        } catch (IOException e) {
            cart = MissingNode.getInstance();
        }
        if (!cart.path("product_ids").isArray()) {
            throw bad("The body must be JSON like {\"product_ids\": [\"A\", \"B\"]}.");
        }
        cart.forEachEntry((name, value) -> (value.isArray()
                        ? value.valueStream()
                        : Stream.of(value).filter(one -> !one.isNull()))
                .forEach(one -> {
                    if (!one.isTextual() && !one.isIntegralNumber()) {
                        throw bad(Excerpt.of(name) + " must hold strings or whole numbers.");
                    }
                    values.computeIfAbsent(name, first -> new ArrayList<>()).add(one.asText());
                }));
        return this;
    }

    /** An unknown parameter is refused, because a misspelt filter would offer what it was meant to hold back. */
    Filter filter(UnaryOperator<String> currentId, String... further) {
        List<String> known = Stream.concat(Stream.of("limit", "category", "exclude"), Stream.of(further))
                .toList();
        values.keySet().stream()
                .filter(name -> !known.contains(name) && !name.startsWith("_"))
                .findFirst()
                .ifPresent(name -> {
                    throw bad("There is no parameter " + Excerpt.of(name) + ". The parameters are "
                            + String.join(", ", known) + ".");
                });
        Filter filter = Filter.DEFAULT
                .category(one("category"))
                .excluding(ids("exclude").stream().map(currentId).collect(Collectors.toSet()));
        return values.containsKey("limit") ? filter.limit(limit(one("limit"))) : filter;
    }

    private static int limit(String text) {
        int limit = text.length() <= 3 && !text.isEmpty() && text.chars().allMatch(c -> c >= '0' && c <= '9')
                ? Integer.parseInt(text)
                : 0;
        if (limit < 1 || limit > MOST_ITEMS) {
            throw bad("limit is " + Excerpt.of(text) + ", and must be from 1 to " + MOST_ITEMS + ".");
        }
        return limit;
    }

    List<String> ids(String name) {
        List<String> ids = values.getOrDefault(name, List.of());
        if (ids.size() > MOST_IDS) {
            throw bad(name + " has " + ids.size() + " ids, over the limit of " + MOST_IDS + ".");
        }
        return ids;
    }

    String search() {
        if (one("q").length() > LONGEST_SEARCH) {
            throw bad("q is over the limit of " + LONGEST_SEARCH + " characters.");
        }
        return one("q");
    }

    private String one(String name) {
        List<String> given = values.getOrDefault(name, List.of(""));
        if (given.size() > 1) {
            throw bad(name + " is given " + given.size() + " times. Give it once.");
        }
        return given.get(0);
    }
}
