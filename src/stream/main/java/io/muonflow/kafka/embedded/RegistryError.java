package io.muonflow.kafka.embedded;

/** The errors of Confluent's API, in which a five-digit code starts with its HTTP status. */
enum RegistryError {
    BAD_REQUEST(400),
    NO_SUCH_ROUTE(404),
    SUBJECT_NOT_FOUND(40401),
    VERSION_NOT_FOUND(40402),
    SCHEMA_NOT_FOUND(40403),
    SUBJECT_LEVEL_NOT_SET(40408),
    INCOMPATIBLE(409),
    TOO_LARGE(413),
    NOT_JSON(415),
    INVALID_SCHEMA(42201),
    INVALID_VERSION(42202),
    INVALID_LEVEL(42203),
    NOT_PERMITTED(42205),
    INVALID_SUBJECT(42208),
    STORE_FAILED(50001);

    /** A request that is answered with an error. */
    static final class Refusal extends RuntimeException {
        private static final long serialVersionUID = 1L;

        final int code;

        Refusal(int code, String message) {
            super(message);
            this.code = code;
        }

        int status() {
            return code < 1000 ? code : code / 100;
        }
    }

    private final int code;

    RegistryError(int code) {
        this.code = code;
    }

    Refusal refusal(String message) {
        return new Refusal(code, message);
    }
}
