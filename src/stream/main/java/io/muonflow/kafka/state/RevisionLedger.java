package io.muonflow.kafka.state;

import static java.util.Objects.requireNonNull;

import io.muonflow.problem.FailureException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** What has been sent for one rotation or year on one topic: each key's last revision, and a digest of its content. */
public final class RevisionLedger {
    private static final byte LAYOUT = 1;
    private static final long WITHDRAWN = 0;

    private record Entry(long revision, long digest) {}

    private final SortedMap<String, Entry> entries = new TreeMap<>();
    private boolean changed;

    static RevisionLedger decode(byte[] bytes) throws IOException {
        RevisionLedger ledger = new RevisionLedger();

        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            if (in.readByte() != LAYOUT) {
                throw new FailureException("the stream's state was written by a newer muonflow");
            }
            while (in.available() > 0) {
                ledger.entries.put(in.readUTF(), new Entry(in.readLong(), in.readLong()));
            }
        }
        return ledger;
    }

    byte[] encode() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeByte(LAYOUT);
            for (Map.Entry<String, Entry> entry : entries.entrySet()) {
                out.writeUTF(entry.getKey());
                out.writeLong(entry.getValue().revision());
                out.writeLong(entry.getValue().digest());
            }
        }
        return bytes.toByteArray();
    }

    public boolean changed() {
        return changed;
    }

    /** The revision under which to send this content; empty if it is what was sent last. */
    public OptionalLong revise(String key, long digest) {
        long live = digest == WITHDRAWN ? 1 : digest;
        Entry last = entries.getOrDefault(key, new Entry(0, WITHDRAWN));
        if (last.digest() == live) {
            return OptionalLong.empty();
        }
        put(key, new Entry(last.revision() + 1, live));
        return OptionalLong.of(last.revision() + 1);
    }

    /** Withdraws every key but these, and returns them. A key keeps its revision, in case it comes back. */
    public List<String> withdrawAllBut(Set<String> present) {
        List<String> gone = entries.entrySet().stream()
                .filter(entry -> entry.getValue().digest() != WITHDRAWN && !present.contains(entry.getKey()))
                .map(Map.Entry::getKey)
                .toList();
        gone.forEach(key -> put(key, new Entry(requireNonNull(entries.get(key)).revision(), WITHDRAWN)));
        return gone;
    }

    private void put(String key, Entry entry) {
        entries.put(key, entry);
        changed = true;
    }
}
