package dev.basketrho.serve;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.basketrho.api.Answer;
import dev.basketrho.api.Filter;
import dev.basketrho.api.Product;
import dev.basketrho.api.Recommender;
import dev.basketrho.input.text.Excerpt;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jetty.http.HttpStatus;

/** The JSON of the routes under /v1, all from one state. */
record Answers(Follower.State state, Set<String> unavailable) {
    Reply ofList(Route route, String id, Question question) {
        Filter filter = question.filter().excluding(unavailable);
        Optional<Answer> answer =
                switch (route) {
                    case SIMILAR -> state.lists().similar(id, filter);
                    case SUBSTITUTES -> state.lists().substitutes(id, filter);
                    default -> state.lists().complements(id, filter);
                };
        return Reply.json(json -> write(answer.orElseThrow(() -> unknown(id)), json));
    }

    Reply ofCart(Question question) {
        Answer answer = state.lists()
                .forCart(
                        question.ids("product_ids"),
                        question.filter("product_ids").excluding(unavailable));
        return Reply.json(json -> {
            write(answer, json);
            json.writeFieldName("unknown");
            json.writeArray(
                    answer.unknown().toArray(String[]::new), 0, answer.unknown().size());
        });
    }

    Reply ofProduct(String id, Question question) {
        Product product = state.lists().product(id).orElseThrow(() -> unknown(id));
        List<Recommender.Related> related =
                state.lists().related(id, question.filter().excluding(unavailable));
        return Reply.json(json -> {
            write(product, json);
            json.writeArrayFieldStart("related");
            for (Recommender.Related other : related) {
                start(other.productId(), other.name(), json);
                json.writeNumberField("rho", other.rho());
                json.writeStringField("relation", other.relation());
                json.writeEndObject();
            }
            json.writeEndArray();
            writeAge(json);
        });
    }

    /** It finds what is unavailable too, since that is what substitutes are asked for. */
    Reply ofSearch(Question question) {
        List<Product> found = state.lists().search(question.search(), question.filter("q"));
        return Reply.json(json -> {
            json.writeArrayFieldStart("items");
            for (Product product : found) {
                json.writeStartObject();
                write(product, json);
                json.writeEndObject();
            }
            json.writeEndArray();
            writeAge(json);
        });
    }

    Reply ofReadiness() {
        return Reply.json(json -> {
            json.writeStringField("status", "ready");
            writeAge(json);
        });
    }

    private static Problem unknown(String id) {
        return new Problem(
                HttpStatus.NOT_FOUND_404,
                "No product has the id " + Excerpt.of(id) + ". /v1/products?q= finds one by its name.");
    }

    private void write(Answer answer, JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("items");
        for (Answer.Item item : answer.items()) {
            start(item.productId(), item.name(), json);
            json.writeNumberField("score", item.score());
            json.writeStringField("basis", item.basis());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeStringField("source", answer.source().name().toLowerCase(Locale.ROOT));
        writeAge(json);
    }

    private static void start(String id, String name, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("product_id", id);
        json.writeStringField("name", name);
    }

    private void write(Product product, JsonGenerator json) throws IOException {
        json.writeStringField("product_id", product.id());
        json.writeStringField("name", product.name());
        json.writeStringField("category", product.category());
        json.writeStringField("subcategory", product.subcategory());
        json.writeObjectField(
                "baskets", product.baskets().isPresent() ? product.baskets().getAsLong() : null);
        json.writeBooleanField("available", !unavailable.contains(product.id()));
    }

    private void writeAge(JsonGenerator json) throws IOException {
        json.writeStringField("as_of", state.asOf());
        json.writeBooleanField("stale", state.sourceIsDown());
        json.writeNumberField("age_seconds", state.ageSeconds());
    }
}
