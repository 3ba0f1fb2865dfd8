package dev.tenon.cli.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.cli.Main;
import dev.tenon.cli.Tenon;
import dev.tenon.cli.session.Surroundings;
import java.io.ByteArrayInputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import org.apache.commons.io.file.PathUtils;

/** Runs the everyday commands once in a scratch folder, so that the launcher learns which classes to archive. */
public final class WarmUp {
    private static final String SCRIPT = """
            init --project p ../p.git
            init --public ../public.git
            init
            remote add ../p.git ../public.git
            create part cad
            create --all
            status
            checkin assembly p -m why
            checkout assembly@p
            derive part
            replace part with part.txt
            diff part@1 part@2
            diff part
            status --json
            approve --all
            checkin part p
            sync
            update
            open assembly@p:1 --as-built
            undo
            checkin assembly@p:1 public --approve
            set part mass=3
            commit --all -m why
            push
            pull
            log
            resolve part
            show part
            show assembly --json
            log part
            log part --json
            tree assembly
            tree assembly --json
            bom assembly
            bom assembly --json
            where-used part --all
            list
            history
            get part mass
            check assembly
            inbox
            help checkin
            completion bash -- 'tenon show part@p' @p
            show missing
            """;

    private WarmUp() {}

    public static void main(String[] arguments) throws IOException {
        Path scratch = Files.createTempDirectory("tenon-");
        try {
            Path workspace = Files.createDirectories(scratch.resolve("workspace"));
            Files.writeString(Files.createDirectories(workspace.resolve("cad")).resolve("part.step"), "solid");
            Files.writeString(workspace.resolve("part.txt"), "attributes: {mass: 2}\nfiles: [cad/]\n");
            Files.writeString(
                    Files.createDirectories(workspace.resolve("objects")).resolve("assembly.yaml"),
                    "# why\ncomponents:\n  a: {of: \"part\", quantity: 2}\n  b: part@1\n");
            Tenon.run(
                    new Surroundings(
                            workspace,
                            System.getenv(),
                            new ByteArrayInputStream(SCRIPT.getBytes(UTF_8)),
                            new FileOutputStream(FileDescriptor.out),
                            new FileOutputStream(FileDescriptor.err),
                            Surroundings.Screen.NONE,
                            Clock.systemUTC()),
                    List.of("batch", "--keep-going"));
        } finally {
            PathUtils.deleteDirectory(scratch);
        }
        Main.main(new String[] {"--version"});
    }
}
