package io.muonflow.server.hapi;

import io.muonflow.results.Topics;
import io.muonflow.results.YearRecords;
import io.muonflow.server.view.ResultView;
import java.util.HashMap;
import java.util.Map;

/** Which years rest on any simulated data. It caches its answers, so make one for each request. */
final class SimulatedYears {
    private final ResultView view;
    private final Map<Integer, Boolean> known = new HashMap<>();

    SimulatedYears(ResultView view) {
        this.view = view;
    }

    boolean contains(int year) {
        return known.computeIfAbsent(
                year,
                number -> view.get(Topics.YEARS, number.toString())
                        .filter(YearRecords::isSimulated)
                        .isPresent());
    }
}
