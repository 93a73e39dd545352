package dev.basketrho.serve;

import org.eclipse.jetty.http.HttpStatus;

/** A request that gets an error, as RFC 9457 describes it. The message is the detail. */
final class Problem extends RuntimeException {
    private static final long serialVersionUID = 1;

    final int status;

    Problem(int status, String detail) {
        super(detail, null, false, false);
        this.status = status;
    }

    Reply reply() {
        return Reply.json(status, "application/problem+json", json -> {
            json.writeStringField("type", "about:blank");
            json.writeStringField("title", HttpStatus.getMessage(status));
            json.writeNumberField("status", status);
            json.writeStringField("detail", getMessage());
        });
    }
}
