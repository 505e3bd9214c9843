package io.muonflow.format;

import io.muonflow.format.reader.Form;
import io.muonflow.format.reader.InputFile;
import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.reader.ReadOptions;
import io.muonflow.format.text.Header;
import io.muonflow.format.text.TimeColumns;
import io.muonflow.format.wind.OmniWebListing;
import io.muonflow.problem.BadInputException;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A table that starts with its rows. Only {@code --columns} can say what they hold. */
final class HeadlessTable implements Form {
    /** The words in a line of OMNI's files of one minute, and of five. */
    private static final Set<Integer> OMNI_MINUTE_WORDS = Set.of(46, 49);

    @Override
    public boolean recognises(InputFile file, ReadOptions options) {
        return file.headLines().stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .findFirst()
                .filter(line -> line.matches("[\\s\"]*+\\d[^\\x00]*+"))
                .isPresent();
    }

    @Override
    public void read(InputFile file, ObservationIntake intake) throws IOException {
        List<String> names = intake.options().columns();
        if (names.isEmpty()) {
            throw withoutNames(file);
        }
        Header header = Header.ofRows(file, names);
        HeadedTable.kindOf(header)
                .filter(kind -> TimeColumns.areIn(header))
                .orElseThrow(() ->
                        file.refusal("--columns must name a time, and the columns of counts, profiles or solar wind"))
                .read(file, header, intake);
    }

    private static BadInputException withoutNames(InputFile file) {
        Optional<Header> listing = OmniWebListing.firstRow(file);
        if (listing.filter(row -> OMNI_MINUTE_WORDS.contains(row.names().size()))
                .isPresent()) {
            return file.refusal("it looks like OMNI by the minute, which muonflow does not read in this form;"
                    + " use the hourly omni2_YEAR.dat, or a listing from OMNIWeb");
        }
        int width =
                Header.findRow(file, row -> true).map(row -> row.names().size()).orElse(0);
        return Header.find(file, header -> header.names().size() == width && TimeColumns.areIn(header))
                .map(UnknownFormDiagnosis::ofNoKind)
                .or(
                        () -> listing.map(
                                row -> row.refusal(
                                        "it looks like an OMNIWeb listing, but its header is missing, so nothing"
                                                + " says which of its "
                                                + row.names().size() + " columns, if any, are Bx, By, Bz and the"
                                                + " speed; put its .fmt file beside it, or name them with --columns year,doy,hour,...")))
                .orElseGet(
                        () -> file.refusal(
                                1,
                                "the header is missing; add one, or give each column's name with --columns, such as"
                                        + " time,V,N for counts or time,bx_gse,by_gse,bz_gse,speed_km_s for solar wind in GSE"));
    }
}
