package io.muonflow.config;

import io.muonflow.problem.BadInputException;
import java.net.URI;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads {@code [[delivery.webhooks]]} and {@code [[delivery.mail]]}. */
final class RecipientSettings {
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_-]{0,39}");
    private static final Pattern MAIL_ADDRESS = Pattern.compile("[\\w.+'=%-]+@[A-Za-z0-9.-]+");
    private static final int SHORTEST_SECRET = 16;

    private RecipientSettings() {}

    static List<Recipient> of(Section delivery) {
        Set<String> names = new HashSet<>();
        List<Recipient> recipients = new ArrayList<>();
        delivery.sections("webhooks").forEach(entry -> recipients.add(webhook(name(entry, names), entry)));
        delivery.sections("mail").forEach(entry -> recipients.add(mail(name(entry, names), entry)));
        return List.copyOf(recipients);
    }

    /** The error does not quote the address, which may be a secret. */
    static URI httpAddress(Section section, String key, @Nullable String text) {
        BadInputException problem = section.problem(key, "must be an http or https address, with no user name in it");
        try {
            URI url = URI.create(Objects.toString(text, ""));
            if (!("http".equals(url.getScheme()) || "https".equals(url.getScheme()))
                    || url.getHost() == null
                    || url.getPort() > 65_535
                    || url.getUserInfo() != null) {
                throw problem;
            }
            return url;
        } catch (IllegalArgumentException quotesTheAddress) {
            throw problem;
        }
    }

    private static String name(Section entry, Set<String> taken) {
        String name = entry.text("name");
        if (!NAME.matcher(name).matches()) {
            throw entry.problem("name", "must be up to 40 letters, digits, '-' or '_'");
        }
        if (!taken.add(name)) {
            throw entry.problem("name", "is that of another webhook or mail recipient");
        }
        return name;
    }

    private static Webhook webhook(String name, Section entry) {
        boolean chat = !choice(entry, "format", List.of("json", "slack", "mattermost"), "json")
                .equals("json");
        boolean heartbeats = flag(entry, "heartbeats", false);
        if (chat && heartbeats) {
            throw entry.problem("heartbeats", "cannot be sent to a chat");
        }
        Supplier<URI> url = inlineOrFromEnvironment(entry, "url", (key, text) -> httpAddress(entry, key, text));
        if (entry.has("url")) {
            httpAddress(entry, "url", entry.text("url"));
        }
        Optional<Supplier<String>> secret = chat && !entry.has("secret") && !entry.has("secret_env")
                ? Optional.empty()
                : Optional.of(inlineOrFromEnvironment(entry, "secret", (key, text) -> {
                    if (text == null || text.length() < SHORTEST_SECRET) {
                        throw entry.problem(key, "must give a secret of at least " + SHORTEST_SECRET + " characters");
                    }
                    return text;
                }));
        return new Webhook(name, url, secret, chat, heartbeats, subscription(entry, false));
    }

    private static MailRecipient mail(String name, Section entry) {
        MailRecipient.Security security =
                MailRecipient.Security.valueOf(choice(entry, "security", List.of("starttls", "tls", "none"), "starttls")
                        .toUpperCase(Locale.ROOT));
        return new MailRecipient(
                name,
                mailAddresses(entry, "to", entry.value("to") instanceof String one ? List.of(one) : entry.texts("to")),
                mailAddresses(entry, "from", List.of(entry.text("from"))).get(0),
                entry.text("host"),
                entry.has("port") ? entry.integer("port", 1, 65_535) : security.usualPort,
                security,
                login(entry, security),
                entry.has("ca_file") ? Optional.of(path(entry, "ca_file")) : Optional.empty(),
                subscription(entry, true));
    }

    private static Path path(Section entry, String key) {
        try {
            return Path.of(entry.text(key));
        } catch (InvalidPathException e) {
            throw entry.problem(key, "is not a path: " + e.getReason());
        }
    }

    private static List<String> mailAddresses(Section entry, String key, List<String> addresses) {
        if (addresses.isEmpty() || !addresses.stream().allMatch(MAIL_ADDRESS.asMatchPredicate())) {
            throw entry.problem(key, "must give plain addresses, such as \"duty@example.org\"");
        }
        return addresses;
    }

    private static Optional<MailRecipient.Login> login(Section entry, MailRecipient.Security security) {
        if (!entry.has("user") && !entry.has("password") && !entry.has("password_env")) {
            return Optional.empty();
        }
        if (security == MailRecipient.Security.NONE) {
            throw entry.problem("security", "must be starttls or tls, or the password would travel unencrypted");
        }
        return Optional.of(new MailRecipient.Login(
                entry.text("user"), inlineOrFromEnvironment(entry, "password", (key, text) -> {
                    if (text == null) {
                        throw entry.problem(key, "names a variable that is not set");
                    }
                    return text;
                })));
    }

    private static Subscription subscription(Section entry, boolean faultsUnlessSaid) {
        return new Subscription(
                choice(entry, "least_level", Webhook.LEVELS, "warning"),
                flag(entry, "announcements", false),
                flag(entry, "archival", false),
                flag(entry, "faults", faultsUnlessSaid));
    }

    /** The value of a key, or of the variable that KEY_env names. It is looked up and checked when it is asked for. */
    private static <T> Supplier<T> inlineOrFromEnvironment(
            Section entry, String key, BiFunction<String, @Nullable String, T> checked) {
        boolean inline = entry.has(key);
        if (inline == entry.has(key + "_env")) {
            throw entry.problem(key, "or " + key + "_env must be given, and only one of them");
        }
        String given = inline ? key : key + "_env";
        String text = entry.text(given);
        return () -> checked.apply(given, inline ? text : System.getenv(text));
    }

    private static String choice(Section entry, String key, List<String> choices, String otherwise) {
        String choice = entry.has(key) ? entry.text(key) : otherwise;
        if (!choices.contains(choice)) {
            throw entry.problem(key, "must be one of " + String.join(", ", choices));
        }
        return choice;
    }

    private static boolean flag(Section entry, String key, boolean otherwise) {
        return entry.has(key) ? entry.flag(key) : otherwise;
    }
}
