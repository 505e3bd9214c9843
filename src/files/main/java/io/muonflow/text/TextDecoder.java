package io.muonflow.text;

import com.ibm.icu.text.CharsetDetector;
import io.muonflow.problem.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;

/** Turns the bytes of data, configuration and settings into text: Unicode, with or without its mark, or Latin-1. */
public record TextDecoder(Charset charset) {
    /** Stands at the start of a text, and so also inside one where files were joined. */
    public static final char BYTE_ORDER_MARK = ByteOrderMark.UTF_BOM;

    /** The confidence that ICU gives an encoding for which it has no evidence. */
    private static final int NO_EVIDENCE = 10;

    /**
     * The decoder of a text that starts with these bytes. ICU's other candidates are left out, since it ranks them by
     * the letters of a language: a table of numbers in UTF-8 can score highest as Polish in Latin-2.
     */
    public static TextDecoder of(byte[] start) {
        return new TextDecoder(
                Charset.forName(Stream.of(new CharsetDetector().setText(start).detectAll())
                        .filter(match -> match.getName().startsWith("UTF") && match.getConfidence() > NO_EVIDENCE)
                        .map(match -> match.getName())
                        .findFirst()
                        .orElse("ISO-8859-1")));
    }

    /** The whole text of a file of settings, or a {@link BadInputException}. */
    public static String readSettings(Path file, int mostMebibytes) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(mostMebibytes << 20);
            if (in.read() >= 0) {
                throw new BadInputException(file + ": a file of settings may be at most " + mostMebibytes + " MiB");
            }
            return of(bytes).text(bytes);
        } catch (NoSuchFileException e) {
            throw new BadInputException(file + ": no such file", e);
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be read: " + FileFault.cause(e), e);
        }
    }

    public static String withoutMarks(String text) {
        return text.replace(String.valueOf(BYTE_ORDER_MARK), "");
    }

    public String text(byte[] bytes) {
        return withoutMarks(new String(bytes, charset));
    }

    /** The text after its byte-order mark, if it has one. */
    public Reader reader(InputStream bytes) throws IOException {
        return new InputStreamReader(
                BOMInputStream.builder()
                        .setInputStream(bytes)
                        .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
                        .get(),
                charset);
    }
}
