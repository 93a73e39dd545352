package dev.basketrho.serve;

import java.io.ByteArrayOutputStream;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.Callback;

/**
 * Gathers a request's body as it arrives, and then sends the reply to it. All the bodies that a server holds share one
 * budget of bytes, so clients that never finish theirs cannot exhaust the heap.
 */
final class RequestBodyReader implements Runnable {
    /** So much of each body is outside the budget, so that ordinary carts are answered even when it is used up. */
    private static final int UNCOUNTED_BYTES = 4 << 10;

    private static final long MOST_BUDGET_BYTES = 16 << 20;

    private final Request request;
    private final Semaphore budget;
    private final Function<byte[], HttpReply> answer;
    private final Consumer<HttpReply> send;
    private final Callback callback;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private int reserved;

    RequestBodyReader(
            Request request,
            Semaphore budget,
            Function<byte[], HttpReply> answer,
            Consumer<HttpReply> send,
            Callback callback) {
        this.budget = budget;
        this.request = request;
        this.answer = answer;
        this.send = send;
        this.callback = callback;
    }

    /** Returns a server's budget, with a permit for each byte. */
    static Semaphore newBudget() {
        return new Semaphore(
                (int) Math.min(MOST_BUDGET_BYTES, Runtime.getRuntime().maxMemory() / 16));
    }

    @Override
    public void run() {
        try {
            if (gather()) {
                HttpReply reply = answer.apply(bytes.toByteArray());
                release();
                send.accept(reply);
            }
        } catch (HttpProblem problem) {
            release();
            send.accept(problem.reply());
        } catch (RuntimeException e) {
            release();
            callback.failed(e);
        }
    }

    /** False if it has asked to be run again when more has come. */
    private boolean gather() {
        requireWithinLimit(request.getLength());
        for (Content.Chunk chunk = request.read(); chunk != null; chunk = request.read()) {
            if (Content.Chunk.isFailure(chunk)) {
                throw chunk.getFailure() instanceof TimeoutException
                        ? new HttpProblem(
                                HttpStatus.REQUEST_TIMEOUT_408,
                                "The request body stopped arriving. Send the request again.")
                        : new HttpProblem(
                                HttpStatus.BAD_REQUEST_400, "The request body is incomplete. Send the request again.");
            }
            try {
                requireWithinLimit(bytes.size() + chunk.remaining());
                reserve(bytes.size() + chunk.remaining());
                bytes.writeBytes(BufferUtil.toArray(chunk.getByteBuffer()));
            } finally {
                chunk.release();
            }
            if (chunk.isLast()) {
                return true;
            }
        }
        request.demand(this);
        return false;
    }

    private void reserve(int length) {
        int more = Math.max(0, length - UNCOUNTED_BYTES) - reserved;
        if (!budget.tryAcquire(more)) {
            throw new HttpProblem(
                    HttpStatus.SERVICE_UNAVAILABLE_503,
                    "The server is already receiving as many large bodies as it has room for. Try again shortly.");
        }
        reserved += more;
    }

    private void release() {
        budget.release(reserved);
        reserved = 0;
    }

    private static void requireWithinLimit(long length) {
        if (length > RequestParameters.MAX_BODY_BYTES) {
            throw new HttpProblem(
                    HttpStatus.PAYLOAD_TOO_LARGE_413, "The body is over the limit of 256 KiB. Send only the ids.");
        }
    }
}
