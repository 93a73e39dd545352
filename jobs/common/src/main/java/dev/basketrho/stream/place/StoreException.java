package dev.basketrho.stream.place;

import dev.basketrho.core.Internal;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** A remote file system's failure, in words for the user. It is no fault of a file, so it never rejects one. */
@Internal
public final class StoreException extends IOException {
    private static final long serialVersionUID = 1;

    private record Reason(String signs, String explanation, boolean isRefusal) {}

    /** The file systems are plugins, so their exceptions are known only by name. */
    private static final List<Reason> REASONS = List.of(
            new Reason(
                    "UnknownStoreException|NoSuchBucket",
                    "there is no such bucket. Create it, or check its name and -D s3.endpoint.",
                    true),
            new Reason(
                    "NoAuthWithAWS|NoAwsCredentials|CredentialInitialization",
                    "no credentials were found. Give s3.access-key and s3.secret-key under flink in --config.",
                    true),
            new Reason(
                    "AccessDenied|Status Code: 403|InvalidAccessKeyId|SignatureDoesNotMatch",
                    "the store refused access. Check s3.access-key and s3.secret-key, and the bucket's permissions for that key.",
                    true),
            new Reason(
                    "ConnectException|UnknownHost|Timeout|Unable to execute HTTP",
                    "the store does not answer. Check that it is running, and check -D s3.endpoint.",
                    false));

    private final boolean isRefusal;

    private StoreException(String message, boolean isRefusal, Throwable cause) {
        super(message, cause);
        this.isRefusal = isRefusal;
    }

    static StoreException of(String place, Exception failure) {
        StringBuilder said = new StringBuilder();
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            said.append(cause).append('\n');
        }
        Reason reason = REASONS.stream()
                .filter(known -> Pattern.compile(known.signs)
                        .matcher(said.toString().replace(place, ""))
                        .find())
                .findFirst()
                .orElse(new Reason(
                        "", "the store failed (" + failure.getMessage() + "). Check the store, and try again.", false));
        return new StoreException(place + ": " + reason.explanation, reason.isRefusal, failure);
    }

    /** Whether trying again is of no use. */
    public boolean isRefusal() {
        return isRefusal;
    }
}
