package io.muonflow.format.binary.netcdf;

import io.muonflow.format.binary.ByteFile;
import io.muonflow.format.binary.grid.AirColumns;
import io.muonflow.format.reader.Form;
import io.muonflow.format.reader.InputFile;
import io.muonflow.format.reader.ObservationIntake;
import io.muonflow.format.reader.ReadOptions;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads profiles from a NetCDF file of air temperature on pressure levels. */
public final class NetCdf implements Form {
    private static final String HDF5 = "\211HDF\r\n\32\n";

    private static final Pattern MEANS = Pattern.compile("(?i)(daily|monthly|annual)[ -](mean|average)");

    @Override
    public boolean recognises(InputFile file, ReadOptions options) {
        return Stream.of("CDF\1", "CDF\2", "CDF\5", HDF5).anyMatch(file::startsWith);
    }

    @Override
    public void read(InputFile file, ObservationIntake intake) throws IOException {
        try (ByteFile bytes = new ByteFile(file.seekable())) {
            if (file.startsWith(HDF5)) {
                try (Hdf5File hdf5 = new Hdf5File(file.seekable(), bytes)) {
                    read(hdf5.contents(), intake);
                }
            } else {
                read(ClassicHeader.read(bytes), intake);
            }
        }
    }

    private static void read(NetCdfContents contents, ObservationIntake intake) throws IOException {
        List<Variable> variables = PointSeries.asGrid(contents.variables());
        VariableRoles layout = VariableRoles.of(variables, TemperatureChoice.among(variables, intake));
        NetCdfSource origin =
                NetCdfSource.of(contents.attributes(), layout.temperature().attributes());
        ProfileReader profiles = new ProfileReader(layout, origin, intake);
        profiles.read();
        if (origin.source().equals(NetCdfSource.UNKNOWN)) {
            intake.warn("its attributes name no source that muonflow knows, so its source is " + NetCdfSource.UNKNOWN);
        }
        List<Variable> unused = layout.unusedHeights(variables);
        if (!unused.isEmpty()) {
            intake.warn("it has no geopotential or geopotential height in m or m2 s-2, so the standard atmosphere's"
                    + " heights are used; not used: " + Variable.names(unused));
        }
        if (saysMeans(contents.attributes(), layout.temperature()) || profiles.areMonthsApart()) {
            intake.warn(AirColumns.MEANS_OVER_TIME);
        }
    }

    private static boolean saysMeans(Attributes file, Variable temperature) {
        Attributes said = temperature.attributes();
        return said.text("statistic").toLowerCase(Locale.ROOT).contains("mean")
                || said.text("cell_methods").matches("(?s).*time: ?(mean|average).*")
                || said.text("GRIB_stepType").startsWith("avg")
                || MEANS.matcher(temperature.longName() + "\n" + file.text("title"))
                        .find();
    }
}
