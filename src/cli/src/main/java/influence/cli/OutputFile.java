package influence.cli;

import influence.runtime.InfluenceException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;

/**
 * A file that the command writes. It replaces only an earlier one of ours, and only once the new one is whole.
 *
 * @param option the option that names it
 * @param ours tells an earlier one by its text
 * @param overwrite whether any file but an input may be replaced
 */
record OutputFile(Path path, String option, Predicate<String> ours, boolean overwrite) {
    /** Enough for the longest page. */
    private static final int INSPECTED_BYTES = 1 << 25;

    interface Content {
        void writeTo(Writer writer) throws IOException;
    }

    /** For a refusal before the work starts. */
    void requireWritable(List<Path> inputs) {
        Path folder = path.toAbsolutePath().getParent();
        try {
            if (Files.isDirectory(path) || folder == null || !Files.isDirectory(folder)) {
                throw new IOException("it is a folder, or its folder does not exist");
            }
            for (Path input : inputs) {
                if (Files.exists(path) && Files.isSameFile(input, path)) {
                    throw new IOException("it is the network's own file");
                }
            }
            requireReplaceable();
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    private void requireReplaceable() throws IOException {
        if (!Files.isRegularFile(path)) {
            return;
        }
        if (!Files.isWritable(path)) {
            throw new IOException("it is read-only");
        }
        if (!overwrite && Files.size(path) > 0 && !ours.test(start())) {
            throw new InfluenceException(
                    "%s exists, and is not what %s wrote in an earlier run. Choose another name, or add --overwrite to replace it.",
                    path, option);
        }
    }

    private String start() throws IOException {
        try (InputStream bytes = Files.newInputStream(path)) {
            return new String(bytes.readNBytes(INSPECTED_BYTES), StandardCharsets.UTF_8);
        }
    }

    void write(Content content) {
        try {
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                // A pipe or a device, such as /dev/stdout, holds nothing that could be lost, and must stay what it is.
                try (Writer writer = Files.newBufferedWriter(path)) {
                    content.writeTo(writer);
                }
            } else {
                replace(Files.exists(path) ? path.toRealPath() : path, content);
            }
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    private void replace(Path target, Content content) throws IOException {
        Path draft = target.resolveSibling(".influence-" + UUID.randomUUID());
        draft.toFile().deleteOnExit();
        try {
            try (FileChannel channel =
                            FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
                    Writer writer = new BufferedWriter(Channels.newWriter(channel, StandardCharsets.UTF_8))) {
                if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
                }
                content.writeTo(writer);
                writer.flush();
                channel.force(false);
            }
            // Someone may have saved a file of this name during the run.
            requireReplaceable();
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private InfluenceException unwritable(IOException cause) {
        return new InfluenceException(
                "%s could not be written (%s). Choose another %s.",
                path, cause instanceof AccessDeniedException ? "no permission" : cause.getMessage(), option);
    }
}
