package dev.basketrho.serve;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.basketrho.api.Answer;
import dev.basketrho.api.Filter;
import dev.basketrho.api.Product;
import dev.basketrho.api.Recommender;
import dev.basketrho.core.catalog.Availability;
import dev.basketrho.input.text.Excerpt;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jetty.http.HttpStatus;

/** Builds the JSON replies of the routes under /v1. Each reply comes from one state, so it never mixes two updates. */
record ApiResponses(ResultFollower.State state, Set<String> unavailable) {
    HttpReply ofList(Route route, String id, RequestParameters parameters) {
        Filter filter = parameters.filter(state.result()::currentId).excluding(unavailable);
        Optional<Answer> answer =
                switch (route) {
                    case SIMILAR -> state.recommender().similar(id, filter);
                    case SUBSTITUTES -> state.recommender().substitutes(id, filter);
                    default -> state.recommender().complements(id, filter);
                };
        return HttpReply.json(json -> write(answer.orElseThrow(() -> unknown(id)), json));
    }

    HttpReply ofCart(RequestParameters parameters) {
        Answer answer = state.recommender()
                .forCart(
                        parameters.ids("product_ids"),
                        parameters
                                .filter(state.result()::currentId, "product_ids")
                                .excluding(unavailable));
        return HttpReply.json(json -> {
            write(answer, json);
            json.writeFieldName("unknown");
            json.writeArray(
                    answer.unknown().toArray(String[]::new), 0, answer.unknown().size());
        });
    }

    HttpReply ofProduct(String id, RequestParameters parameters) {
        Product product = state.recommender().product(id).orElseThrow(() -> unknown(id));
        List<Recommender.Related> related = state.recommender()
                .related(id, parameters.filter(state.result()::currentId).excluding(unavailable));
        return HttpReply.json(json -> {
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
    HttpReply ofSearch(RequestParameters parameters) {
        List<Product> found =
                state.recommender().search(parameters.search(), parameters.filter(state.result()::currentId, "q"));
        return HttpReply.json(json -> {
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

    HttpReply ofReadiness() {
        return HttpReply.json(json -> {
            json.writeStringField("status", "ready");
            writeAge(json);
        });
    }

    private static HttpProblem unknown(String id) {
        return new HttpProblem(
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
        Availability availability = state.result().availabilityOf(product.id());
        json.writeBooleanField("available", availability.isOffered() && !unavailable.contains(product.id()));
        json.writeStringField("not_offered", availability.reason().orElse(null));
    }

    private void writeAge(JsonGenerator json) throws IOException {
        json.writeStringField("as_of", state.asOf());
        json.writeBooleanField("stale", state.sourceIsDown());
        json.writeNumberField("age_seconds", state.ageSeconds());
    }
}
