package io.muonflow.format;

import io.muonflow.format.reader.Quote;
import io.muonflow.problem.BadInputException;
import io.muonflow.text.FileFault;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Finds the input files in a folder of downloads. */
public final class Folders {
    /** Hidden files, an office program's locks, the truth beside simulated input, and a listing's column names. */
    private static final Pattern UNSEEN =
            Pattern.compile("(?is)\\..*|~\\$.*|__MACOSX|injected-.*|.*\\.fmt(\\.txt)?(\\.gz)?");

    private static final Pattern NO_INPUT = Pattern.compile(
            "(?is)(readme|licen[cs]e|copying|notice|changelog|credits)\\b.*"
                    + "|(md5|sha\\d+)sums?(\\.txt)?|thumbs\\.db|index\\.html?(\\?.*)?|.*~|#.*#"
                    + "|.*zone\\.identifier(:\\$data)?|.*[:\uF03A](com\\.(apple|dropbox)\\..*|encryptable)|icon\r|wget-log.*|nohup\\.out|robots\\.txt|manifest\\.json|makefile"
                    + "|.*\\.(md|rst|tex|pdf|docx?|toml|ya?ml|ini|cfg|conf|properties|log|py|ipynb|sh|r|java|jar|png|jpe?g|gif"
                    + "|svg|e?ps|tiff?|webp|ico|css|js|rtf|odt|pptx?|bib|pyc|m|pro|bat|cmd|ps1|exe|lnk|url|webloc|desktop"
                    + "|idx|ctl|gbx9|ncx\\d|md5|sha\\d+|sig|part|partial|filepart|crdownload|download|aria2|tmp|bak|orig|sw[op]|lock|pid)"
                    + "|.*\\+cotemp\\+.*|(days|years|pairs|spectrum|modulation|skipped-years|conditions|alerts|couplings)([-_][a-z-]+)?\\.csv(\\.gz)?");

    private Folders() {}

    /** The files at any depth that may be input, by their names and their first lines, in order of their paths. */
    static List<Path> inputsIn(Path folder, Consumer<String> warnings) {
        List<Path> inputs = new ArrayList<>();
        for (Path file : filesIn(folder, warnings)) {
            StrayFiles.whatIs(file)
                    .ifPresentOrElse(
                            what -> warnings.accept(
                                    Quote.printable(file.toString()) + ": passed over, since it is " + what),
                            () -> inputs.add(file));
        }
        return inputs;
    }

    /** The same by their names alone, which opens none of them. */
    public static List<Path> filesIn(Path folder, Consumer<String> warnings) {
        List<Path> files = new ArrayList<>();
        try {
            Files.walkFileTree(
                    folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new Collector(folder, files));
        } catch (IOException e) {
            String where = e instanceof FileSystemException named ? named.getFile() + ": " : "";
            throw new BadInputException(
                    Quote.printable(folder + ": the folder cannot be read in full: " + where + FileFault.cause(e)), e);
        }
        Collections.sort(files);
        List<Path> inputs = new ArrayList<>();
        for (Path file : files) {
            if (isNamed(file, NO_INPUT) || (Files.exists(file) && !Files.isRegularFile(file))) {
                warnings.accept(Quote.printable(file.toString()) + ": passed over, since it is no input file");
            } else {
                inputs.add(file);
            }
        }
        return inputs;
    }

    private static boolean isNamed(Path path, Pattern names) {
        return names.matcher(String.valueOf(path.getFileName())).matches();
    }

    private static final class Collector extends SimpleFileVisitor<Path> {
        private final Path root;
        private final List<Path> files;

        Collector(Path root, List<Path> files) {
            this.root = root;
            this.files = files;
        }

        @Override
        public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            return !folder.equals(root) && isNamed(folder, UNSEEN)
                    ? FileVisitResult.SKIP_SUBTREE
                    : FileVisitResult.CONTINUE;
        }

        @Override
        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (!isNamed(file, UNSEEN)) {
                files.add(file);
            }
            return FileVisitResult.CONTINUE;
        }

        @Override
        public FileVisitResult visitFileFailed(Path file, IOException fault) throws IOException {
            if (fault instanceof FileSystemLoopException
                    || fault instanceof NoSuchFileException
                    || isNamed(file, UNSEEN)) {
                return FileVisitResult.CONTINUE;
            }
            throw fault;
        }
    }
}
