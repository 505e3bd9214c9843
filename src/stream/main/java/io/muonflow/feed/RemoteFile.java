package io.muonflow.feed;

import java.net.URI;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One file that a service offers.
 *
 * @param name its path in the feed's folder of the cache
 * @param sources where it may lie, the preferred one first
 * @param lastDay the last day that it covers once it is complete
 * @param estimatedBytes roughly its size
 * @param places what was asked for, such as the positions that its profiles are for; if that changes, it is fetched again
 */
record RemoteFile(
        String name,
        List<Source> sources,
        Mutability mutability,
        LocalDate lastDay,
        long estimatedBytes,
        String places) {

    /** How a file changes at its service. */
    enum Mutability {
        /** Always exists, and holds the latest hours. */
        ROLLING,
        /** May be missing, and may change at any time. */
        REVISED,
        /** May be missing, and stays as it is once it is complete. */
        SETTLED,
        /** The answer to a query that is costly for the service, and so is asked only once. */
        QUERIED
    }

    /**
     * One server that may have the file.
     *
     * @param addresses where it may lie there, the preferred version first
     * @param listed what its name looks like, if the listing of those addresses' folder is to be searched first
     */
    record Source(List<URI> addresses, @Nullable Pattern listed) {}

    /** The sources of a file that only one server has. */
    static List<Source> at(URI... addresses) {
        return List.of(new Source(List.of(addresses), null));
    }

    static RemoteFile rolling(String name, URI address, LocalDate today, long estimatedBytes, String places) {
        return new RemoteFile(name, at(address), Mutability.ROLLING, today, estimatedBytes, places);
    }

    /** Where it most likely lies. */
    URI address() {
        return sources.get(0).addresses().get(0);
    }

    /** A path below a feed's {@code url}, whose query goes with every request. */
    static URI below(URI base, String path) {
        return URI.create(withoutQuery(base).replaceFirst("/?$", "/")
                + path
                + (base.getRawQuery() == null ? "" : "?" + base.getRawQuery()));
    }

    static URI withQuery(URI address, String more) {
        return URI.create(address + (address.getRawQuery() == null ? "?" : "&") + more);
    }

    /** An address without its query, which may hold a key. */
    static String withoutQuery(URI address) {
        return address.getScheme() + "://" + address.getRawAuthority() + address.getRawPath();
    }
}
