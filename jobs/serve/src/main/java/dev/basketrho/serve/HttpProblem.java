package dev.basketrho.serve;

import org.eclipse.jetty.http.HttpStatus;

/** Refuses a request with an error in the format of RFC 9457, "Problem Details". The exception's message is the detail. */
final class HttpProblem extends RuntimeException {
    private static final long serialVersionUID = 1;

    final int status;

    HttpProblem(int status, String detail) {
        super(detail, null, false, false);
        this.status = status;
    }

    HttpReply reply() {
        return HttpReply.json(status, "application/problem+json", json -> {
            json.writeStringField("type", "about:blank");
            json.writeStringField("title", HttpStatus.getMessage(status));
            json.writeNumberField("status", status);
            json.writeStringField("detail", getMessage());
        });
    }
}
