package io.muonflow.format.binary.grid;

import io.muonflow.format.reader.LatLon;
import io.muonflow.format.reader.Place;
import io.muonflow.format.reader.Places;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Which cells of a grid are needed, and how they are weighed to give the value above each station. */
public final class BilinearSampling {
    private final List<GridPoint> cells = new ArrayList<>();
    private final Map<String, List<Term>> termsByStation = new LinkedHashMap<>();

    private record Term(int cell, double weight) {}

    private BilinearSampling() {}

    /**
     * Bilinear sampling at every wanted place that the grid covers; a grid that covers none is refused. A grid of one
     * point is a point forecast, and serves the stations within reach.
     */
    public static BilinearSampling of(GridAxis latitudes, GridAxis longitudes, Places places) throws IOException {
        BilinearSampling sampling = new BilinearSampling();
        if (latitudes.size() == 1 && longitudes.size() == 1) {
            LatLon point = new LatLon(Math.max(-90, Math.min(90, latitudes.leastDeg())), longitudes.leastDeg());
            List<GridAxis.Share> whole = List.of(new GridAxis.Share(0, 1));
            places.nearest(List.of(point)).keySet().forEach(station -> sampling.add(station, whole, whole));
            return sampling;
        }
        List<String> outside = new ArrayList<>();
        for (Place place : places.toSample()) {
            List<GridAxis.Share> rows = latitudes.around(place.point().latitudeDeg());
            List<GridAxis.Share> columns = longitudes.around(place.point().longitudeDeg());
            if (rows.isEmpty() || columns.isEmpty()) {
                outside.add(place.station() + " (" + place.point() + ")");
            } else {
                sampling.add(place.station(), rows, columns);
            }
        }
        if (sampling.termsByStation.isEmpty()) {
            throw new IOException("its grid, of latitudes " + latitudes + " and longitudes " + longitudes
                    + ", covers no station: not " + String.join(", ", outside)
                    + "; to see a point inside it, use convert --at LAT,LON");
        }
        return sampling;
    }

    private void add(String station, List<GridAxis.Share> rows, List<GridAxis.Share> columns) {
        List<Term> corners = new ArrayList<>();
        for (GridAxis.Share row : rows) {
            for (GridAxis.Share column : columns) {
                corners.add(new Term(cells.size(), row.weight() * column.weight()));
                cells.add(new GridPoint(row.index(), column.index()));
            }
        }
        termsByStation.put(station, corners);
    }

    /** The cells to read: at most four for each station. */
    public List<GridPoint> cells() {
        return Collections.unmodifiableList(cells);
    }

    /** Each station's value, from the values at {@link #cells}. It is NaN if that of a cell which counts is. */
    public Map<String, Double> interpolate(double[] atCells) {
        Map<String, Double> values = new LinkedHashMap<>();
        termsByStation.forEach((station, terms) -> {
            double sum = 0;
            for (Term term : terms) {
                sum += term.weight() * atCells[term.cell()];
            }
            values.put(station, sum);
        });
        return values;
    }
}
