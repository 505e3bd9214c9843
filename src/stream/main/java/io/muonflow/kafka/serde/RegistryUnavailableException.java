package io.muonflow.kafka.serde;

import io.muonflow.problem.FailureException;
import java.io.IOException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.kafka.common.errors.ApiException;

/** The schema registry gave no usable answer. That says nothing about the record at hand: wait, and try it again. */
public final class RegistryUnavailableException extends FailureException {
    private static final long serialVersionUID = 1L;

    private static final String CONFLUENT_REST_CLIENT = "io.confluent.kafka.schemaregistry.client.rest.";
    private static final String CONFLUENT_REST_ERROR = CONFLUENT_REST_CLIENT + "exceptions.RestClientException";

    /** How Confluent's messages end when the registry did answer: not found, incompatible or invalid. */
    private static final Pattern CONFLUENT_DEFINITE_ANSWER =
            Pattern.compile("error code: (4040[123]|409|40901|42201)$");

    private final boolean busy;

    public RegistryUnavailableException(String message) {
        this(message, false);
    }

    RegistryUnavailableException(String message, boolean busy) {
        super(message);
        this.busy = busy;
    }

    /** Whether a server was there, but slow or overloaded. Otherwise the address or the password may be wrong. */
    public boolean isBusy() {
        return busy;
    }

    /** Whether a failure of our serde, or of Confluent's, comes from a registry that gave no usable answer. */
    public static boolean isCauseOf(Throwable failure) {
        return ExceptionUtils.stream(failure)
                .anyMatch(cause -> cause instanceof RegistryUnavailableException || isConfluentOutage(cause));
    }

    /** Confluent's jars are not a dependency, so its classes are recognised by name. */
    private static boolean isConfluentOutage(Throwable failure) {
        StackTraceElement[] frames = failure.getStackTrace();
        if (failure instanceof IOException) {
            return Stream.of(frames).anyMatch(frame -> frame.getClassName().startsWith(CONFLUENT_REST_CLIENT));
        }
        // Its serde turns some HTTP statuses into Kafka's own exceptions, and may drop the cause.
        boolean httpError = failure.getClass().getName().equals(CONFLUENT_REST_ERROR)
                || (failure instanceof ApiException
                        && String.valueOf(failure.getMessage()).contains("; error code: "));
        return httpError
                && !CONFLUENT_DEFINITE_ANSWER
                        .matcher(String.valueOf(failure.getMessage()))
                        .find();
    }
}
