package io.muonflow.observation;

import io.muonflow.calendar.Span;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The winners of one series, in time order. Records nearly always come in that order, so they are only appended; if any
 * did not, the next question sorts them all. Several threads may ask, once nothing more is added.
 */
final class WinnerSeries<T extends Observation> {
    private final Comparator<? super T> byKey;
    private List<T> records = new ArrayList<>();
    private volatile boolean settled = true;
    private int lastSettledSize;

    /** Takes the order of the natural keys, which starts with the time. */
    WinnerSeries(Comparator<? super T> byKey) {
        this.byKey = byKey;
    }

    void add(T contender) {
        if (settled && !records.isEmpty() && byKey.compare(records.get(records.size() - 1), contender) >= 0) {
            settled = false;
        }
        records.add(contender);
        if (!settled && records.size() > 2 * lastSettledSize) {
            settle(); // or the losers could fill the heap
        }
    }

    void forgetBefore(Instant time) {
        int first = firstFrom(time);
        records.subList(0, first).clear();
    }

    List<T> within(Span span) {
        int first = firstFrom(span.start());
        return new ArrayList<>(records.subList(first, Math.max(first, firstFrom(span.end()))));
    }

    @Nullable
    T at(Instant time) {
        int first = firstFrom(time);
        return first < records.size() && records.get(first).time().equals(time) ? records.get(first) : null;
    }

    /** The place of the first winner that is not before a time. */
    private int firstFrom(Instant time) {
        if (!settled) {
            settle();
        }
        int low = 0;
        int high = records.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (records.get(middle).time().isBefore(time)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private synchronized void settle() {
        if (settled) {
            return;
        }
        records.sort(byKey);
        List<T> winners = new ArrayList<>(records.size());
        for (T contender : records) {
            int last = winners.size() - 1;
            if (last >= 0 && byKey.compare(winners.get(last), contender) == 0) {
                winners.set(last, Precedence.winner(winners.get(last), contender));
            } else {
                winners.add(contender);
            }
        }
        records = winners;
        lastSettledSize = winners.size();
        settled = true;
    }
}
