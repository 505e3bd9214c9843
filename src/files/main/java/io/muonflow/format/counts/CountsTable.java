package io.muonflow.format.counts;

import io.muonflow.calendar.Utc;
import io.muonflow.config.LoggerSettings.CountUnit;
import io.muonflow.config.PressureUnit;
import io.muonflow.format.reader.ArchiveChannels;
import io.muonflow.format.reader.CountsState;
import io.muonflow.format.reader.Fills;
import io.muonflow.format.reader.InputFile;
import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.text.Header;
import io.muonflow.format.text.SourceColumn;
import io.muonflow.format.text.StationColumn;
import io.muonflow.format.text.TableKind;
import io.muonflow.format.text.TextTable;
import io.muonflow.format.text.TimeColumns;
import io.muonflow.observation.Counts;
import io.muonflow.observation.Grade;
import io.muonflow.observation.Provenance;
import io.muonflow.station.Direction;
import io.muonflow.station.PerDirection;
import io.muonflow.station.Station;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An hourly table with a column per channel: the clean form, the GMDN archive's text, or either saved by another program. */
public final class CountsTable implements TableKind {
    private static final Pattern MINUTES = Pattern.compile("minutes");
    private static final Pattern GRADE = Pattern.compile("grade");
    private static final int HOUR_SECONDS = 3_600;

    @Override
    public boolean recognises(Header header) {
        return header.has(ChannelColumns.CHANNEL);
    }

    @Override
    public void read(InputFile file, Header header, ObservationIntake intake) throws IOException {
        new Rows(file, header, intake).read();
    }

    /** One reading of one file. */
    private static final class Rows {
        private final InputFile file;
        private final Header header;
        private final ObservationIntake intake;
        private final boolean archive;
        private final ChannelColumns counts;
        private final PressureColumn pressure;
        private final Optional<CountsState> state;
        private final CountScale scale = new CountScale(CountUnit.PER_INTERVAL, HOUR_SECONDS);
        private final ArchiveChannels archiveChannels = new ArchiveChannels();
        private @Nullable Station first;
        private int pastTheHour;

        Rows(InputFile file, Header header, ObservationIntake intake) {
            this.file = file;
            this.header = header;
            this.intake = intake;
            archive = header.has(ChannelColumns.ERROR);
            counts = new ChannelColumns(header);
            pressure = new PressureColumn(header, PressureUnit.HPA);
            state = PressureState.ofTable(file, header, counts.state(), intake);
        }

        void read() throws IOException {
            if (state.isEmpty() && ((archive && header.isSplitByBlanks()) || counts.areCalledUncorrected())) {
                throw PressureState.question(file, "nothing tells whether its counts are corrected for pressure");
            }
            if (!isCorrected() && !pressure.isPresent()) {
                throw header.refusal(
                        "raw counts need a column pressure_hpa, or a [stations.CODE.logger] to take it from"
                                + " a second file; if they are corrected, give --counts corrected");
            }
            counts.checkUnits(false);
            ChannelColumns.warnOfUnknown(header, MINUTES, intake, "");
            readRows();
            scale.misfit().ifPresent(misfit -> {
                throw file.refusal(misfit.line(), misfit.cause());
            });
            pressure.finish(file, intake, archive && isCorrected());
            archiveChannels.report(intake);
            if (first != null) {
                PressureState.refuseSignsOfRaw(file, first, intake);
            }
        }

        private boolean isCorrected() {
            return state.orElse(CountsState.CORRECTED) == CountsState.CORRECTED;
        }

        private void readRows() throws IOException {
            int minutes = header.column(MINUTES);
            int grades = intake.options().grade().isPresent() ? Header.NONE : header.column(GRADE);
            TimeColumns times =
                    archive ? TimeColumns.ofArchive(header, intake) : new TimeColumns(header, intake.options());
            StationColumn stations = new StationColumn(header, intake, intake.places()::station);
            SourceColumn sources =
                    new SourceColumn(header, intake.provenance(archive ? "gmdn" : SourceColumn.UNNAMED, Grade.FINAL));
            try (TextTable row = times.open(intake::warn)) {
                while (row.next()) {
                    long second = times.epochSecond(row);
                    Station station = intake.options().network().station(stations.of(row));
                    if (first == null) {
                        begin(station, second);
                    }
                    Instant hour = Instant.ofEpochSecond(second - pastTheHour);
                    if (!Utc.isOnTheHour(hour)) {
                        throw row.refusal(
                                "the time " + hour + " is not the start of an hour; a logger's shorter rows are"
                                        + " read once its stamp is set in " + LoggerFiles.table(station));
                    }
                    intake.accept(
                            new Counts(
                                    station.code(),
                                    hour,
                                    perHour(row, station, hour),
                                    Fills.orNull(pressure.hpa(row, station)),
                                    isCorrected(),
                                    graded(sources.of(row), row, grades),
                                    minutes(row, minutes)),
                            row.line());
                }
            }
        }

        private void begin(Station station, long second) {
            first = station;
            // Programs that read the archive stamp each hour at its centre.
            pastTheHour = archive && Math.floorMod(second, HOUR_SECONDS) == HOUR_SECONDS / 2 ? HOUR_SECONDS / 2 : 0;
            if (state.isEmpty() && pressure.isPresent()) {
                intake.held().assumeCorrected(station);
            }
        }

        private PerDirection perHour(TextTable row, Station station, Instant hour) {
            List<Direction> channels = counts.channels();
            List<Direction> configured = archive ? station.at(hour).directions() : channels;
            double[] values = counts.of(row);
            scale.add(station, hour, channels, values, row.line());
            double[] perHour = PerDirection.ABSENT.toArray();
            for (int i = 0; i < values.length; i++) {
                if (!archive || archiveChannels.keeps(channels.get(i), values[i], configured)) {
                    perHour[channels.get(i).index()] = values[i];
                }
            }
            return PerDirection.ofArray(perHour);
        }

        private static Provenance graded(Provenance from, TextTable row, int column) {
            if (column == Header.NONE || row.text(column).isEmpty()) {
                return from;
            }
            return Stream.of(Grade.values())
                    .filter(grade -> grade.label().equalsIgnoreCase(row.text(column)))
                    .map(grade -> new Provenance(from.source(), grade, from.issued()))
                    .findFirst()
                    .orElseThrow(() -> row.refusal(column, "is not realtime, provisional or final; give --grade"));
        }

        private static int minutes(TextTable row, int column) {
            return Double.isNaN(row.number(column))
                    ? Counts.WHOLE_HOUR_MINUTES
                    : row.whole(column, 1, Counts.WHOLE_HOUR_MINUTES);
        }
    }
}
