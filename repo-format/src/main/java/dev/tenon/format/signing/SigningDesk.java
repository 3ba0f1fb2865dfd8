package dev.tenon.format.signing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.format.Caller;
import dev.tenon.format.Processes;
import dev.tenon.format.TenonException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.io.file.PathUtils;

/** A scratch folder for the files through which a signing program is spoken to. */
final class SigningDesk implements AutoCloseable {
    /** What a program printed on both streams, and whether it succeeded. */
    record Answer(boolean succeeded, String text) {}

    /** How Java says, on any system, that a program is not there or may not run. */
    private static final Pattern NO_PROGRAM = Pattern.compile("error[=:] ?(2|3|13)\\b");

    private final Path scratch;
    private final Caller caller;

    SigningDesk(Caller caller) throws IOException {
        scratch = Files.createTempDirectory("tenon-");
        this.caller = caller;
    }

    Path file(String name) {
        return scratch.resolve(name);
    }

    Path put(String name, byte[] bytes) throws IOException {
        return Files.write(file(name), bytes);
    }

    Answer run(List<String> command, byte[] input) throws IOException {
        return run(command, input, scratch);
    }

    /** There is no time limit, since the designer may be typing a passphrase or reaching for a key. */
    Answer run(List<String> command, byte[] input, Path folder) throws IOException {
        Path said = file("said");
        ProcessBuilder builder = Processes.builder(command, folder, caller.environment())
                .redirectInput(put("input", input).toFile())
                .redirectErrorStream(true)
                .redirectOutput(said.toFile());
        Process process;
        try {
            process = caller.programs().start(builder);
        } catch (IOException e) {
            if (!NO_PROGRAM.matcher(String.valueOf(e.getMessage())).find()) {
                throw e;
            }
            throw TenonException.badInput(
                            "no_ssh_keygen",
                            "signatures need the program " + command.get(0) + ", which cannot be started",
                            "Install OpenSSH 8.2 or later, or put its ssh-keygen on the PATH. Git for Windows has one.")
                    .causedBy(e);
        }
        try {
            return new Answer(process.waitFor() == 0, new String(Files.readAllBytes(said), UTF_8).strip());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted while " + command.get(0) + " ran", e);
        } finally {
            process.destroy();
        }
    }

    @Override
    public void close() throws IOException {
        PathUtils.deleteDirectory(scratch);
    }
}
