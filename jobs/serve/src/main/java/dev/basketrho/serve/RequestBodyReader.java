package dev.basketrho.serve;

import java.io.ByteArrayOutputStream;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.Callback;

/** Gathers a request's body as it arrives, and then sends the reply to it. */
final class RequestBodyReader implements Runnable {
    private final Request request;
    private final Function<byte[], HttpReply> answer;
    private final Consumer<HttpReply> send;
    private final Callback callback;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    RequestBodyReader(
            Request request, Function<byte[], HttpReply> answer, Consumer<HttpReply> send, Callback callback) {
        this.request = request;
        this.answer = answer;
        this.send = send;
        this.callback = callback;
    }

    @Override
    public void run() {
        try {
            if (gather()) {
                send.accept(answer.apply(bytes.toByteArray()));
            }
        } catch (HttpProblem problem) {
            send.accept(problem.reply());
        } catch (RuntimeException e) {
            callback.failed(e);
        }
    }

    /** False if it has asked to be run again when more has come. */
    private boolean gather() {
        requireWithinLimit(request.getLength());
        for (Content.Chunk chunk = request.read(); chunk != null; chunk = request.read()) {
            if (Content.Chunk.isFailure(chunk)) {
                throw chunk.getFailure() instanceof TimeoutException
                        ? new HttpProblem(HttpStatus.REQUEST_TIMEOUT_408, "The body stopped arriving.")
                        : new HttpProblem(HttpStatus.BAD_REQUEST_400, "The body is cut short.");
            }
            bytes.writeBytes(BufferUtil.toArray(chunk.getByteBuffer()));
            chunk.release();
            requireWithinLimit(bytes.size());
            if (chunk.isLast()) {
                return true;
            }
        }
        request.demand(this);
        return false;
    }

    private static void requireWithinLimit(long length) {
        if (length > RequestParameters.MAX_BODY_BYTES) {
            throw new HttpProblem(
                    HttpStatus.PAYLOAD_TOO_LARGE_413, "The body is over the limit of 256 KiB. Send only the ids.");
        }
    }
}
