package io.muonflow.kafka.topology;

import io.muonflow.calendar.Span;
import io.muonflow.kafka.input.Amendment;
import io.muonflow.kafka.input.Amendments;
import io.muonflow.kafka.input.Signal;
import io.muonflow.kafka.state.AmendmentStore;
import io.muonflow.kafka.state.StoreDefinition;
import io.muonflow.method.Method;
import java.time.Instant;
import java.util.UUID;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A stage that keeps what it reads, recomputes on the wall clock, and survives an exception in the physics. */
@SuppressWarnings("NullAway.Init") // Streams calls init() before anything else
abstract class StageProcessor<KIn, VIn, KOut, VOut>
        extends ContextualProcessor<String, StageInput<KIn, VIn>, KOut, StageOutput<VOut>> {
    private static final Logger LOG = LoggerFactory.getLogger(StageProcessor.class);
    private static final int LONGEST_CAUSE = 1_000;

    private final StoreDefinition<UUID, Signal> amendmentStore;
    private final Method configured;
    private AmendmentStore amendments;
    private @Nullable Method method;

    StageProcessor(StoreDefinition<UUID, Signal> amendmentStore, Method configured) {
        this.amendmentStore = amendmentStore;
        this.configured = configured;
    }

    /** Keeps a record, and marks what it changes. */
    abstract void accept(KIn key, VIn value);

    /** Marks what depends on the observations of a span. */
    abstract void amended(Span span);

    @Override
    public void init(ProcessorContext<KOut, StageOutput<VOut>> context) {
        super.init(context);
        amendments = new AmendmentStore(amendmentStore.in(context));
        method = null;
    }

    /** A summary of another configuration reads as null. Its rotation is being computed again, so it can be passed over. */
    @Override
    public final void process(Record<String, StageInput<KIn, VIn>> record) {
        ThreadInput.noteRecord();
        if (record.value() instanceof StageInput.Data<KIn, VIn> data && data.value() != null) {
            accept(data.key(), data.value());
        } else if (record.value() instanceof StageInput.Signalled<KIn, VIn> signalled
                && signalled.signal() instanceof Amendment amendment) {
            method = null;
            amendments.add(amendment).forEach(this::amended);
        } else if (record.value() instanceof StageInput.Signalled) {
            context().commit(); // a probe, which the commit interval would delay by a varying time at each stage
        }
    }

    final Amendments amendments() {
        return amendments.all();
    }

    /** The configuration's method, with the entries of the log topic after its own. */
    final Method method() {
        if (method == null) {
            method = configured.withLog(amendments().log());
        }
        return method;
    }

    final Instant now() {
        return Instant.ofEpochMilli(context().currentSystemTimeMs());
    }

    /** A null value withdraws what was published under the key. */
    final void forward(KOut key, @Nullable VOut value) {
        send(key, new StageOutput.Result<>(value));
    }

    /** Does some work, which includes all that follows in this task, and says whether the physics got through it. */
    final boolean attempt(KOut key, String subject, Runnable work) {
        String failure = null;
        try {
            work.run();
        } catch (RuntimeException problem) {
            Throwable cause = PhysicsException.behind(problem).orElseThrow(() -> problem);
            LOG.error("The results of {} cannot be computed; the rest goes on", subject, cause);
            failure = cause.toString().substring(0, Math.min(cause.toString().length(), LONGEST_CAUSE));
        }
        send(key, new StageOutput.Outcome<>(subject, failure));
        return failure == null;
    }

    private void send(KOut key, StageOutput<VOut> output) {
        context().forward(new Record<>(key, output, context().currentSystemTimeMs()));
    }
}
