package io.muonflow.config;

import static java.util.Objects.requireNonNull;

import io.muonflow.problem.BadInputException;
import io.muonflow.text.TextDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import org.tomlj.MutableTomlTable;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;

/** One source of settings. A later layer overrides an earlier one key by key. */
public final class Layer {
    private static final int LARGEST_FILE_MIB = 4;

    private final String name;
    private final boolean hasLines;
    private final TomlParseResult table;

    private Layer(String name, boolean hasLines, String text) {
        this.name = name;
        this.hasLines = hasLines;
        this.table = parse(name, text);
        if (table.hasErrors()) {
            var error = table.errors().get(0);
            throw problem(error.position().line(), "not valid TOML: " + error.getMessage());
        }
    }

    /** TOML text, under the name that errors give it. */
    public static Layer ofText(String name, String toml) {
        return new Layer(name, true, toml);
    }

    public static Layer ofFile(Path file) {
        return ofText(file.toString(), TextDecoder.readSettings(file, LARGEST_FILE_MIB));
    }

    /** A flag that sets one key, such as {@code temperature.enabled}. */
    public static Layer ofFlag(String flag, String key, boolean value) {
        return new Layer(flag, false, key + " = " + value);
    }

    /** A flag that sets one key to a list of texts. */
    public static Layer ofFlag(String flag, String key, List<String> values) {
        String list = values.stream()
                .map(value -> "\"" + Toml.tomlEscape(value) + "\"")
                .collect(Collectors.joining(","));
        return new Layer(flag, false, key + " = [" + list + "]");
    }

    /** The stations, pairs and rotations of Kozai et al. */
    public static Layer paperPreset() {
        return new Layer("--preset paper", false, resource("paper.toml"));
    }

    /** The keys of this layer whose dotted names start with one of these, as TOML with no comments. */
    public String excerpt(List<String> starts) {
        var kept = MutableTomlTable.create();
        table.entryPathSet().stream()
                .filter(entry -> starts.stream().anyMatch(String.join(".", entry.getKey())::startsWith))
                .forEach(entry -> kept.set(entry.getKey(), entry.getValue()));
        return kept.toToml();
    }

    static String resource(String name) {
        return Uncheck.get(
                () -> IOUtils.toString(requireNonNull(Layer.class.getResource(name), name), StandardCharsets.UTF_8));
    }

    TomlParseResult table() {
        return table;
    }

    BadInputException problem(int line, String cause) {
        return hasLines ? BadInputException.at(name, line, cause) : new BadInputException(name + ": " + cause);
    }

    private static TomlParseResult parse(String name, String text) {
        try {
            return Toml.parse(text);
        } catch (StackOverflowError e) {
            throw new BadInputException(name + ": not valid TOML: it is nested too deeply", e);
        }
    }
}
