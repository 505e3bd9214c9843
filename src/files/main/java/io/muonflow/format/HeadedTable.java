package io.muonflow.format;

import io.muonflow.format.counts.CountsTable;
import io.muonflow.format.profile.ProfileTable;
import io.muonflow.format.profile.SoundingTable;
import io.muonflow.format.reader.Form;
import io.muonflow.format.reader.InputFile;
import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.reader.ReadOptions;
import io.muonflow.format.text.Header;
import io.muonflow.format.text.TableKind;
import io.muonflow.format.text.TimeSearch;
import io.muonflow.format.wind.WindTable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** A table whose header names a time and the columns of one kind of observation. */
final class HeadedTable implements Form {
    /** The field comes first, since the V and N beside it are also the names of channels. */
    private static final List<TableKind> KINDS = List.of(
            WindTable.withField(), new CountsTable(), new SoundingTable(), new ProfileTable(), WindTable.withSpeed());

    @Override
    public boolean recognises(InputFile file, ReadOptions options) {
        return header(file).isPresent();
    }

    @Override
    public void read(InputFile file, ObservationIntake intake) throws IOException {
        Header header = header(file).orElseThrow();
        kindOf(header).orElseThrow().read(file, header, intake);
    }

    private static Optional<Header> header(InputFile file) {
        return TimeSearch.headerOf(file, header -> kindOf(header).isPresent());
    }

    static Optional<TableKind> kindOf(Header header) {
        return KINDS.stream().filter(kind -> kind.recognises(header)).findFirst();
    }
}
