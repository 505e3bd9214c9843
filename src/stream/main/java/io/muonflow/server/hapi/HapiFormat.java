package io.muonflow.server.hapi;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.muonflow.results.Labels;
import io.muonflow.text.CsvText;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The three forms of a data reply (section 3.7.4). Each is written a record at a time. */
enum HapiFormat {
    CSV("text/csv; charset=utf-8") {
        @Override
        <R> byte[] record(R record, List<Parameter<R>> parameters, boolean first) {
            return bytes(CsvText.of(List.of(parameters.stream()
                    .flatMap(parameter -> flattened(parameter.value().apply(record)).stream())
                    .map(Object::toString)
                    .toList())));
        }
    },
    BINARY("application/octet-stream") {
        @Override
        <R> byte[] record(R record, List<Parameter<R>> parameters, boolean first) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            for (Parameter<R> parameter : parameters) {
                flattened(parameter.value().apply(record)).forEach(value -> out.writeBytes(binary(value, parameter)));
            }
            return out.toByteArray();
        }
    },
    JSON("application/json") {
        @Override
        byte[] opening(ObjectNode header, boolean asked) {
            String text = header.toString();
            return bytes(text.substring(0, text.length() - 1) + ",\"data\":[");
        }

        @Override
        <R> byte[] record(R record, List<Parameter<R>> parameters, boolean first) {
            StringJoiner line = new StringJoiner(",", first ? "\n[" : ",\n[", "]");
            for (Parameter<R> parameter : parameters) {
                Object value = parameter.value().apply(record);
                line.add(value instanceof String text ? '"' + text + '"' : value.toString());
            }
            return bytes(line.toString());
        }

        @Override
        byte[] closing() {
            return bytes("\n]}\n");
        }
    };

    static final List<String> NAMES = Stream.of(values()).map(Labels::of).toList();

    final String contentType;

    HapiFormat(String contentType) {
        this.contentType = contentType;
    }

    /** What stands before the records. JSON has its header whether it is asked for or not. */
    byte[] opening(ObjectNode header, boolean asked) {
        return bytes(
                asked
                        ? header.toPrettyString()
                                .lines()
                                .map(line -> "#" + line + "\n")
                                .collect(Collectors.joining())
                        : "");
    }

    abstract <R> byte[] record(R record, List<Parameter<R>> parameters, boolean first);

    byte[] closing() {
        return new byte[0];
    }

    private static List<?> flattened(Object value) {
        return value instanceof List<?> items ? items : List.of(value);
    }

    private static byte[] binary(Object value, Parameter<?> parameter) {
        if (value instanceof Double number) {
            return littleEndian(Double.BYTES).putDouble(number).array();
        }
        if (value instanceof Integer number) {
            return littleEndian(Integer.BYTES).putInt(number).array();
        }
        return Arrays.copyOf(bytes(value.toString()), parameter.length());
    }

    private static ByteBuffer littleEndian(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
