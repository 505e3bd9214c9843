package io.muonflow.format.binary.netcdf;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.muonflow.format.binary.ByteFile;
import io.muonflow.format.binary.HeaderLimits;
import io.muonflow.format.binary.LibraryCall;
import io.muonflow.format.reader.Quote;
import java.io.Closeable;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** NetCDF 4, which is HDF5 with named dimensions. Only the root group is read, and no link is followed. */
final class Hdf5File implements Closeable {
    private static final String STRUCTURE = "its NetCDF-4 structure";
    private static final String ONLY_A_DIMENSION = "This is a netCDF dimension but not a netCDF variable";
    private static final int MOST_NUMBERS_IN_AN_ATTRIBUTE = 100;

    static {
        // The library's warnings speak of its own workings; what matters to a user comes as a refusal.
        if (LoggerFactory.getLogger("io.jhdf") instanceof Logger log) {
            log.setLevel(Level.ERROR);
        }
    }

    private final ByteFile bytes;
    private final HdfFile hdf;

    Hdf5File(Path path, ByteFile bytes) throws IOException {
        this.bytes = bytes;
        requireWhole(bytes);
        this.hdf = LibraryCall.reading(STRUCTURE, () -> new HdfFile(path));
    }

    /** The superblock gives the file's length as its third address. Nearly all files have addresses of 8 bytes. */
    private static void requireWhole(ByteFile bytes) throws IOException {
        ByteBuffer superblock = bytes.read(0, 56, "its HDF5 superblock").order(ByteOrder.LITTLE_ENDIAN);
        int version = superblock.get(8);
        boolean early = version == 0 || version == 1;
        if (superblock.get(early ? 13 : 9) == Long.BYTES) {
            bytes.require(0, superblock.getLong((early ? 24 + 4 * version : 12) + 2 * Long.BYTES), "its content");
        }
    }

    NetCdfContents contents() throws IOException {
        return LibraryCall.reading(STRUCTURE, () -> {
            Map<Long, Dataset> byAddress = new TreeMap<>();
            for (Node node : hdf.getChildren().values()) {
                if (!node.isLink() && node instanceof Dataset dataset) {
                    byAddress.put(dataset.getAddress(), dataset);
                }
            }
            List<Variable> variables = new ArrayList<>();
            for (Dataset dataset : byAddress.values()) {
                variable(dataset, byAddress).ifPresent(variables::add);
            }
            return new NetCdfContents(attributes(hdf), variables);
        });
    }

    private Optional<Variable> variable(Dataset dataset, Map<Long, Dataset> byAddress) {
        Optional<NumberType> numbers = type(dataset.getDataType());
        Attributes attributes = attributes(dataset);
        if (attributes.text("NAME").startsWith(ONLY_A_DIMENSION)
                || (numbers.isEmpty() && dataset.getJavaType() != String.class)) {
            return Optional.empty();
        }
        String what = "the variable " + Quote.of(dataset.getName());
        Storage storage = numbers.map(type -> storage(dataset, what, type)).orElseGet(() -> whole(dataset, what));
        return Optional.of(new Variable(
                dataset.getName(),
                dimensions(dataset, byAddress),
                numbers.orElse(NumberType.DOUBLE),
                attributes,
                storage));
    }

    /** A variable lists the addresses of its dimensions. One that lists none is a dimension itself. */
    private static List<Dimension> dimensions(Dataset dataset, Map<Long, Dataset> byAddress) {
        long[] lengths = dataset.getDimensionsAsLong();
        Attribute listed = dataset.getAttribute("DIMENSION_LIST");
        List<Dimension> dimensions = new ArrayList<>();
        for (int axis = 0; axis < lengths.length; axis++) {
            Dataset scale = listed == null
                    ? dataset
                    : byAddress.getOrDefault(Array.getLong(Array.get(listed.getData(), axis), 0), dataset);
            dimensions.add(new Dimension(scale.getName(), lengths[axis]));
        }
        return dimensions;
    }

    private Storage storage(Dataset dataset, String what, NumberType type) {
        ByteOrder order = ((OrderedDataType) dataset.getDataType()).getByteOrder();
        if (dataset instanceof ChunkedDataset chunked) {
            return new ChunkedStorage(chunked, what, type, order);
        }
        if (dataset instanceof ContiguousDataset plain && !plain.isEmpty()) {
            return new PlainStorage(bytes, what, type, order, plain.getDataAddress(), Long.MAX_VALUE, 0);
        }
        return whole(dataset, what);
    }

    /** For what is small or absent. Text is read as the number that it spells, since ERA5's expver is "0001". */
    private static Storage whole(Dataset dataset, String what) {
        return positions -> LibraryCall.reading(what, () -> {
            HeaderLimits.TIMES.check(dataset.getSize(), what);
            List<Object> items = dataset.isEmpty() ? List.of() : items(dataset.getData());
            return LongStream.of(positions)
                    .mapToDouble(at -> items.isEmpty()
                            ? Double.NaN
                            : Double.parseDouble(items.get((int) at).toString()))
                    .toArray();
        });
    }

    private static Optional<NumberType> type(DataType type) {
        if (type instanceof FloatingPoint && (type.getSize() == Float.BYTES || type.getSize() == Double.BYTES)) {
            return Optional.of(type.getSize() == Float.BYTES ? NumberType.FLOAT : NumberType.DOUBLE);
        }
        if (type instanceof FixedPoint whole) {
            Set<NumberType> family = whole.isSigned()
                    ? EnumSet.range(NumberType.BYTE, NumberType.LONG)
                    : EnumSet.range(NumberType.UNSIGNED_BYTE, NumberType.UNSIGNED_LONG);
            return family.stream().filter(one -> one.bytes() == type.getSize()).findFirst();
        }
        return Optional.empty();
    }

    private static Attributes attributes(Node node) {
        Map<String, String> texts = new HashMap<>();
        Map<String, List<Double>> numbers = new HashMap<>();
        node.getAttributes().forEach((name, attribute) -> {
            if (attribute.isEmpty() || attribute.getSize() > MOST_NUMBERS_IN_AN_ATTRIBUTE) {
                return;
            }
            if (type(attribute.getDataType()).isPresent()) {
                Stream<Number> values = items(attribute.getData()).stream().map(Number.class::cast);
                numbers.put(name, values.map(Number::doubleValue).toList());
            } else if (attribute.getJavaType() == String.class) {
                Stream<String> words = items(attribute.getData()).stream().map(Object::toString);
                texts.put(name, words.collect(Collectors.joining(" ")));
            }
        });
        return new Attributes(texts, numbers);
    }

    /** The library gives one value as itself, and more as nested arrays. */
    private static List<Object> items(Object data) {
        if (!data.getClass().isArray()) {
            return List.of(data);
        }
        return IntStream.range(0, Array.getLength(data))
                .mapToObj(i -> items(Array.get(data, i)))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public void close() {
        hdf.close();
    }
}
