package dev.basketrho.serve;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.basketrho.avro.Alert;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.result.folder.RecordJson;
import dev.basketrho.result.source.LatestAlerts;
import dev.basketrho.result.source.LatestAlerts.Position;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.eclipse.jetty.http.HttpStatus;

/** Builds the JSON replies of the routes under /v1/alerts. */
record AlertResponses(AlertFollower.State state, AlertLabels labels) {
    private static final List<String> LIST_PARAMETERS = List.of("limit", "category", "cursor");

    HttpReply ofAlerts(RequestParameters parameters) {
        parameters.allowOnly(LIST_PARAMETERS);
        int limit = parameters.limit();
        List<String> categories = parameters.categories("category");
        List<Alert> found = alerts().stream()
                .filter(after(parameters.one("cursor")))
                .filter(alert -> categories.isEmpty() || categories.stream().anyMatch(name -> labels.isIn(name, alert)))
                .limit(limit + 1L)
                .toList();
        List<String> unmatched = categories.stream()
                .filter(name -> alerts().stream().noneMatch(alert -> labels.isIn(name, alert)))
                .toList();
        return HttpReply.json(json -> {
                    json.writeArrayFieldStart("items");
                    for (Alert alert : found.subList(0, Math.min(limit, found.size()))) {
                        json.writeStartObject();
                        write(alert, json);
                        json.writeEndObject();
                    }
                    json.writeEndArray();
                    json.writeStringField("next", found.size() > limit ? cursorAfter(found.get(limit - 1)) : null);
                    if (!unmatched.isEmpty()) {
                        String detail = "No alert is about the category " + Excerpt.ofSeveral(unmatched) + ".";
                        FilterWarning.write(List.of(new FilterWarning("category", unmatched, detail)), json);
                    }
                    json.writeBooleanField("stale", state.sourceIsDown());
                })
                .tagged();
    }

    HttpReply ofAlert(String id, RequestParameters parameters) {
        parameters.allowOnly(List.of());
        Alert alert = alerts().stream()
                .filter(one -> one.getAlertId().equals(id))
                .findFirst()
                .orElseThrow(() -> state.sourceIsDown() ? cannotBeRead() : unknown(id));
        return HttpReply.json(json -> write(alert, json)).tagged();
    }

    private List<Alert> alerts() {
        if (state.newestFirst() == null) {
            throw state.sourceIsDown()
                    ? cannotBeRead()
                    : new HttpProblem(
                            HttpStatus.SERVICE_UNAVAILABLE_503,
                            "The server is still loading the alerts. Try again shortly.");
        }
        return state.newestFirst();
    }

    private static HttpProblem cannotBeRead() {
        return new HttpProblem(
                HttpStatus.SERVICE_UNAVAILABLE_503,
                "The server cannot read the alerts. Its log gives the reason, such as a missing right to their Kafka topic.");
    }

    private static HttpProblem unknown(String id) {
        return new HttpProblem(
                HttpStatus.NOT_FOUND_404,
                "No alert has the id " + Excerpt.of(id) + ". A new alert arrives with the job's next checkpoint,"
                        + String.format(
                                Locale.ROOT, " and the server keeps only the newest %,d.", LatestAlerts.MOST_KEPT));
    }

    /** A cursor names a place in the order, so it holds while alerts arrive, and on any replica. */
    private static String cursorAfter(Alert alert) {
        return alert.getWindowEnd().toEpochMilli() + "_" + alert.getAlertId();
    }

    private static Predicate<Alert> after(String cursor) {
        if (cursor.isEmpty()) {
            return alert -> true;
        } else if (!cursor.matches("(?s)-?\\d{1,18}_.+")) {
            throw new HttpProblem(
                    HttpStatus.BAD_REQUEST_400,
                    "cursor is " + Excerpt.of(cursor) + ". Give the field next of the page before, unchanged.");
        }
        String[] parts = cursor.split("_", 2);
        Position last = new Position(Instant.ofEpochMilli(Long.parseLong(parts[0])), parts[1]);
        return alert -> Position.of(alert).compareTo(last) > 0;
    }

    private void write(Alert given, JsonGenerator json) throws IOException {
        Alert alert = labels.filledIn(given);
        RecordJson.writeFields(alert, json);
        HttpReply.writeTexts(
                "also_names",
                alert.getAlso().stream().map(id -> labels.describe(id).name()).toList(),
                json);
    }
}
