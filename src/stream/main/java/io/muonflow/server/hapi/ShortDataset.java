package io.muonflow.server.hapi;

import java.time.LocalDate;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A dataset with so few records that each request reads them all. */
abstract class ShortDataset<R> extends Dataset<R> {
    private final Supplier<Stream<R>> all;

    /** The records come in time order. */
    ShortDataset(String id, String title, @Nullable String cadence, String description, Supplier<Stream<R>> all) {
        super(id, title, cadence, description);
        this.all = all;
    }

    @Override
    final Stream<R> around(LocalDate firstDay, LocalDate lastDay) {
        return all.get();
    }

    @Override
    final Optional<R> first() {
        return all.get().findFirst();
    }

    @Override
    final Optional<R> last() {
        return all.get().reduce((earlier, later) -> later);
    }
}
