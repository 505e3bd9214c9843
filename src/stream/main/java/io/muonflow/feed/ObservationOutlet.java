package io.muonflow.feed;

import io.muonflow.batch.Spool;
import java.nio.file.Path;
import java.util.List;

/** Where the observations of a file go. Its methods throw a {@link FailureException} if they cannot be delivered. */
interface ObservationOutlet {
    /** Reads what other senders have sent since the last call. */
    void catchUp() throws InterruptedException;

    /** Sends what is new or changed in a spool. With any files, it is their ingest, which can be retracted by its id. */
    Sent send(Spool spool, List<Path> files) throws InterruptedException;

    /** It grows when {@link #catchUp} meets a retraction. What was held back before may then be missing. */
    int retractionsMet();

    /**
     * How many records were sent.
     *
     * @param outranked how many values lose to others with a higher grade or a later issue time
     */
    record Sent(long records, long outranked) {}
}
