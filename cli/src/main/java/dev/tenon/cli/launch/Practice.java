package dev.tenon.cli.launch;

import dev.tenon.cli.Main;
import dev.tenon.cli.Tenon;
import dev.tenon.cli.arguments.ShellWords;
import dev.tenon.cli.session.Surroundings;
import dev.tenon.core.workspace.Shelf;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The everyday commands, run on a made-up design, so that Java meets their code before a designer waits for it. */
final class Practice {
    private static final int PARTS = 150;
    private static final String SCRIPT = """
            init --project p ../p.git
            init --public ../public.git
            init
            remote add ../p.git ../public.git
            create part cad/part.step
            create --all
            status
            checkin --all p -m why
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
            -C ../other init
            -C ../other remote add ../p.git ../public.git
            -C ../other checkout assembly@p:1 --as-built
            clone ../p.git ../clone
            log
            bom assembly
            bom assembly --json
            tree assembly
            tree assembly --json
            list
            history
            check assembly
            inbox
            help checkin
            show missing
            """;
    private static final String LOOP = """
            derive p1
            set p1 mass=#
            commit --all -m why
            push
            -C ../clone pull
            """;

    /** Each commit finds an edited file. */
    private static final String DAILY = """
            status
            commit -m why
            push
            """;

    private static final String LOOKS = """
            resolve part
            show part
            show p1 --json
            log part
            log part --json
            where-used part
            get p1 mass
            completion bash -- 'tenon show part@p' @p
            """;

    private Practice() {}

    /** The shortest commands run so many {@code times}. {@code beforeEach} may hold one back. Returns the lines that failed. */
    static List<String> run(Path scratch, int times, Runnable beforeEach) throws IOException {
        Path workspace = layOut(scratch);
        List<String> failed = new ArrayList<>();
        Shelf shelf = new Shelf(3);
        String loops = IntStream.range(0, 3)
                .mapToObj(round -> LOOP.replace("#", "" + round))
                .collect(Collectors.joining());
        for (String line :
                (SCRIPT + loops + (DAILY + LOOKS).repeat(times)).lines().toList()) {
            beforeEach.run();
            if (line.startsWith("commit")) {
                Files.writeString(workspace.resolve("cad/2.step"), "edit\n", StandardOpenOption.APPEND);
            }
            Surroundings surroundings = Main.surroundings(
                            workspace,
                            Map.of("TENON_USER", "practice"),
                            InputStream.nullInputStream(),
                            OutputStream.nullOutputStream(),
                            OutputStream.nullOutputStream(),
                            Surroundings.Screen.NONE)
                    .with(ProcessBuilder::start, shelf);
            if (Tenon.run(surroundings, ShellWords.split(line).orElseThrow()) != 0) {
                failed.add(line);
            }
        }
        return failed;
    }

    private static Path layOut(Path scratch) throws IOException {
        Path workspace = scratch.resolve("workspace");
        Path cad = Files.createDirectories(workspace.resolve("cad"));
        Path objects = Files.createDirectories(workspace.resolve("objects"));
        Files.createDirectories(scratch.resolve("other"));
        Files.writeString(cad.resolve("part.step"), "solid");
        Files.writeString(workspace.resolve("part.txt"), "attributes: {mass: 2}\nfiles: [cad/part.step]\n");
        StringBuilder assembly =
                new StringBuilder("# why\ncomponents:\n  a: {of: \"part\", quantity: 2}\n  b: part@1\n");
        for (int i = 0; i < PARTS; i++) {
            Files.writeString(cad.resolve(i + ".step"), ("solid " + i + "\n").repeat(i + 1));
            Files.writeString(
                    objects.resolve("p" + i + ".yaml"),
                    "attributes:\n  title: \"Part " + i + "\"\nfiles:\n  - cad/" + i + ".step\n"
                            + (i < 4 ? "" : "components:\n  c:\n    of: p" + i / 4 + "\n    quantity: 2\n"));
            assembly.append("  c").append(i).append(": p").append(i).append("\n");
        }
        Files.writeString(objects.resolve("assembly.yaml"), assembly);
        return workspace;
    }
}
