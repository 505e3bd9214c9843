package io.muonflow.study.report;

import io.muonflow.observation.Provenance;
import io.muonflow.results.Results;
import io.muonflow.results.Topic;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.function.Uncheck;

/** What it takes to make the report again, and whom to credit. */
final class OriginSection {
    private OriginSection() {}

    static List<Block> blocks(ReportResults results, ReportOrigin origin, EventList events) {
        List<Block> blocks = new ArrayList<>(List.of(
                new Block.Heading("Provenance"),
                new Block.Paragraph("Made by muonflow " + origin.version() + " from "
                        + (origin.fromServer() ? "the results of a running server" : "files")
                        + ". The fingerprint of the configuration and the couplings is "
                        + results.analysis().fingerprint() + ".")));
        if (!origin.files().isEmpty()) {
            blocks.add(new Block.Listing(
                    "SHA-256 of the input files",
                    origin.files().stream()
                            .map(file -> file.sha256() + "  " + file.name() + "\n")
                            .collect(Collectors.joining())));
        }
        blocks.add(new Block.Listing("SHA-256 and revision of the yearly results", records(results.yearly())));
        blocks.add(new Block.Listing("The configuration", results.settings().statedToml()));
        blocks.add(new Block.Heading("Credits"));
        credits(results, origin, events).forEach(credit -> blocks.add(new Block.Paragraph(credit)));
        return blocks;
    }

    private static List<String> credits(ReportResults results, ReportOrigin origin, EventList events) {
        boolean measured = results.countRates().sources().anyMatch(source -> !source.equals(Provenance.SIMULATED));
        List<String> credits =
                new ArrayList<>(Credits.of(results.sources(), measured ? results.stations() : List.of()));
        if (events.richardsonCane()) {
            credits.add("The interplanetary ejections are from the list of I. G. Richardson and H. V. Cane.");
        }
        if (!origin.ownCouplings()) {
            credits.add("The couplings are traced through IAGA's International Geomagnetic Reference Field.");
        }
        return credits;
    }

    private static String records(Results results) {
        StringBuilder lines = new StringBuilder();
        for (Topic<?> topic : results.topics()) {
            results.of(topic)
                    .forEach((key, record) -> lines.append(sha256(record) + "  " + topic.suffix() + " " + key
                            + ", revision "
                            + record.get(record.getSchema().getField("revision").pos()) + "\n"));
        }
        return lines.toString();
    }

    /** Of the record's Avro encoding without its revision, so that equal results have equal sums wherever they were made. */
    private static String sha256(SpecificRecord record) {
        SpecificData model = SpecificData.getForClass(record.getClass());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        BinaryEncoder encoder = EncoderFactory.get().directBinaryEncoder(bytes, null);
        for (Schema.Field field : record.getSchema().getFields()) {
            if (!field.name().equals("revision")) {
                Uncheck.run(
                        () -> new SpecificDatumWriter<>(field.schema(), model).write(record.get(field.pos()), encoder));
            }
        }
        return DigestUtils.sha256Hex(bytes.toByteArray());
    }
}
