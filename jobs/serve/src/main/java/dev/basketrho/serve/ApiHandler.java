package dev.basketrho.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.HttpURI;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/** Checks a request and sends its route's reply. No thread waits for a client, whether it sends or reads slowly. */
final class ApiHandler extends Handler.Abstract {
    private static final HttpReply ALIVE = HttpReply.json(json -> json.writeStringField("status", "alive"));
    private static final HttpReply DESCRIPTION = HttpReply.resource("openapi.json", "application/json");
    private static final HttpReply PAGE = HttpReply.resource("page.html", "text/html;charset=utf-8");

    private final ResultFollower follower;
    private final UnavailableProducts unavailable;
    private final ServeMetrics metrics;
    private final Semaphore bodyBudget = RequestBodyReader.newBudget();
    private final byte @Nullable [] key;
    private final String pagePolicy =
            "default-src 'none'; connect-src 'self'; img-src data:; style-src 'unsafe-inline'; frame-ancestors 'none'; script-src 'sha256-"
                    + hashOfScript() + "'";

    ApiHandler(ResultFollower follower, UnavailableProducts unavailable, ServeMetrics metrics, @Nullable String key)
            throws NoSuchAlgorithmException {
        this.follower = follower;
        this.unavailable = unavailable;
        this.metrics = metrics;
        this.key = key == null ? null : key.getBytes(UTF_8);
    }

    private static String hashOfScript() throws NoSuchAlgorithmException {
        String page = new String(PAGE.body(), UTF_8).replace("\r\n", "\n");
        String script = page.substring(page.indexOf("<script>") + "<script>".length(), page.indexOf("</script>"));
        return Base64.getEncoder()
                .encodeToString(MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8)));
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) throws IOException {
        Route route = Route.of(Objects.toString(request.getHttpURI().getPath(), ""));
        Consumer<HttpReply> send = reply -> {
            metrics.note(route, reply.status(), System.nanoTime() - request.getBeginNanoTime());
            // A client must be told if its unread body ends the connection.
            if (!request.consumeAvailable()) {
                response.getHeaders().put(HttpHeader.CONNECTION, "close");
            }
            reply.send(response, callback);
        };
        try {
            Route admitted = admit(route, request, response);
            if (admitted == Route.CART) {
                new RequestBodyReader(
                                request,
                                bodyBudget,
                                body -> responses()
                                        .ofCart(new RequestParameters(
                                                        request.getHttpURI().getQuery())
                                                .withCart(body)),
                                send,
                                callback)
                        .run();
            } else {
                send.accept(reply(admitted, request, response));
            }
        } catch (HttpProblem problem) {
            send.accept(problem.reply());
        }
        return true;
    }

    private Route admit(@Nullable Route route, Request request, Response response) {
        if (route == null) {
            throw new HttpProblem(HttpStatus.NOT_FOUND_404, "There is no such route. /openapi.json lists them.");
        }
        if (key != null
                && route.needsKey()
                && !MessageDigest.isEqual(
                        Objects.toString(request.getHeaders().get("X-API-Key"), "")
                                .getBytes(UTF_8),
                        key)) {
            response.getHeaders().put(HttpHeader.WWW_AUTHENTICATE, "ApiKey header=\"X-API-Key\"");
            throw new HttpProblem(HttpStatus.UNAUTHORIZED_401, "Give the server's key in the header X-API-Key.");
        }
        if (!route.method.equals(request.getMethod().equals("HEAD") ? "GET" : request.getMethod())) {
            response.getHeaders().put(HttpHeader.ALLOW, route.method.equals("GET") ? "GET, HEAD" : route.method);
            throw new HttpProblem(HttpStatus.METHOD_NOT_ALLOWED_405, "This route takes " + route.method + ".");
        }
        return route;
    }

    private HttpReply reply(Route route, Request request, Response response) throws IOException {
        HttpURI uri = request.getHttpURI();
        return switch (route) {
            case ALIVE -> ALIVE;
            case READY -> responses().ofReadiness();
            case METRICS -> metrics.scrape();
            case DESCRIPTION -> DESCRIPTION;
            case PAGE -> {
                response.getHeaders().put("Content-Security-Policy", pagePolicy);
                yield PAGE;
            }
            case SEARCH -> responses().ofSearch(new RequestParameters(uri.getQuery()));
            case PRODUCT -> responses().ofProduct(route.idIn(uri.getPath()), new RequestParameters(uri.getQuery()));
            default -> responses().ofList(route, route.idIn(uri.getPath()), new RequestParameters(uri.getQuery()));
        };
    }

    private ApiResponses responses() {
        ResultFollower.State state = follower.state();
        if (state == null) {
            throw new HttpProblem(
                    HttpStatus.SERVICE_UNAVAILABLE_503,
                    "The server is still loading the recommendation lists. Try again shortly.");
        }
        return new ApiResponses(state, unavailable.ids());
    }
}
