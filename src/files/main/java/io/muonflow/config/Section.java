package io.muonflow.config;

import static io.muonflow.text.Decimals.plain;
import static java.util.Objects.requireNonNull;

import io.muonflow.problem.BadInputException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * One table of the configuration, seen through all its layers. It remembers which keys were asked for, so that every
 * other key can be refused by name.
 */
final class Section {
    /** One layer's version of this table, and the line on which it starts. */
    private record View(Layer layer, TomlTable table, int line) {
        @Nullable
        Object get(String key) {
            return table.get(List.of(key));
        }

        int lineOf(String key) {
            TomlPosition position = table.inputPositionOf(List.of(key));
            return position == null ? line : position.line();
        }
    }

    private final String prefix;
    private final List<View> topFirst;
    private final Set<String> asked = new TreeSet<>();
    private final Map<String, Section> tables = new LinkedHashMap<>();

    private Section(String prefix, List<View> topFirst) {
        this.prefix = prefix;
        this.topFirst = topFirst;
    }

    static Section root(List<Layer> bottomFirst) {
        List<View> views = new ArrayList<>();
        bottomFirst.forEach(layer -> views.add(0, new View(layer, layer.table(), 1)));
        return new Section("", views);
    }

    /** The keys that any layer gives here. */
    SortedSet<String> keys() {
        return topFirst.stream()
                .flatMap(view -> view.table().keySet().stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    boolean has(String key) {
        asked.add(key);
        return holder(key).isPresent();
    }

    /** Whether a layer above the defaults gives this key. */
    boolean isOverridden(String key) {
        return topFirst.stream().filter(view -> view.get(key) != null).count() > 1;
    }

    /** Whether its value is another than the default. A copy of the default file changes nothing. */
    boolean isChanged(String key) {
        return !Objects.equals(
                comparable(value(key)),
                comparable(topFirst.get(topFirst.size() - 1).get(key)));
    }

    private static @Nullable Object comparable(@Nullable Object value) {
        return value instanceof TomlArray array ? array.toList() : value;
    }

    boolean isTable(String key) {
        return value(key) instanceof TomlTable;
    }

    /** A table below this one. It is empty if no layer gives it. */
    Section section(String key) {
        if (has(key) && !isTable(key)) {
            throw problem(key, "must be a table");
        }
        return tables.computeIfAbsent(key, name -> {
            List<View> views = new ArrayList<>();
            for (View view : topFirst) {
                if (view.get(name) instanceof TomlTable table) {
                    views.add(new View(view.layer(), table, view.lineOf(name)));
                }
            }
            return new Section(prefix + name + ".", views);
        });
    }

    /** A list of tables, empty if no layer gives it. The top layer's list replaces any other whole. */
    List<Section> sections(String key) {
        List<Section> sections = new ArrayList<>();
        for (TomlTable table : has(key) ? list(key, TomlTable.class, "tables") : List.<TomlTable>of()) {
            View holder = holder(key).orElseThrow();
            String name = key + "[" + (sections.size() + 1) + "]";
            TomlPosition start = typed(key, TomlArray.class, "a list").inputPositionOf(sections.size());
            View view = new View(holder.layer(), table, start == null ? holder.lineOf(key) : start.line());
            sections.add(tables.computeIfAbsent(name, unused -> new Section(prefix + name + ".", List.of(view))));
        }
        return sections;
    }

    double number(String key, double least, double most) {
        if (value(key) instanceof Number number && number.doubleValue() >= least && number.doubleValue() <= most) {
            return number.doubleValue();
        }
        throw problem(key, "must be a number from " + plain(least) + " to " + plain(most) + ", not " + shown(key));
    }

    /** The same for a key that may be left out. */
    double number(String key, double least, double most, double otherwise) {
        return has(key) ? number(key, least, most) : otherwise;
    }

    int integer(String key, int least, int most) {
        if (value(key) instanceof Long number && number >= least && number <= most) {
            return number.intValue();
        }
        throw problem(key, "must be a whole number from " + least + " to " + most + ", not " + shown(key));
    }

    boolean flag(String key) {
        return typed(key, Boolean.class, "true or false");
    }

    String text(String key) {
        String text = typed(key, String.class, "text in quotes");
        if (text.isBlank() || text.length() > 2_000) {
            throw problem(key, "must have 1 to 2000 characters");
        }
        return text;
    }

    LocalDate date(String key) {
        return typed(key, LocalDate.class, "a date such as 2005-01-01, without quotes");
    }

    List<String> texts(String key) {
        return list(key, String.class, "texts in quotes");
    }

    <T> T typed(String key, Class<T> type, String expected) {
        Object value = value(key);
        if (!type.isInstance(value)) {
            throw problem(key, "must be " + expected + ", not " + shown(key));
        }
        return type.cast(value);
    }

    /** The value of a key that must be there. */
    Object value(String key) {
        if (!has(key)) {
            throw problem(key, "is missing");
        }
        return requireNonNull(holder(key).orElseThrow().get(key));
    }

    /** An error that names the file, the line and the key. */
    BadInputException problem(String key, String cause) {
        View view = holder(key).orElseGet(() -> topFirst.get(0));
        return view.layer().problem(view.lineOf(key), prefix + key + " " + cause);
    }

    /** Refuses the first key, here or below, that nothing has asked for. */
    void refuseUnknownKeys() {
        for (String key : keys()) {
            if (!asked.contains(key)) {
                throw problem(key, "is not a setting; the keys here are " + String.join(", ", asked));
            }
        }
        tables.values().forEach(Section::refuseUnknownKeys);
    }

    private <T> List<T> list(String key, Class<T> type, String expected) {
        List<Object> items =
                typed(key, TomlArray.class, "a list of " + expected).toList();
        if (!items.stream().allMatch(type::isInstance)) {
            throw problem(key, "must be a list of " + expected);
        }
        return items.stream().map(type::cast).toList();
    }

    private Optional<View> holder(String key) {
        return topFirst.stream().filter(view -> view.get(key) != null).findFirst();
    }

    private String shown(String key) {
        Object value = value(key);
        if (value instanceof TomlTable || value instanceof TomlArray) {
            return value instanceof TomlTable ? "a table" : "a list";
        }
        return value instanceof String text ? '"' + text + '"' : value.toString();
    }
}
