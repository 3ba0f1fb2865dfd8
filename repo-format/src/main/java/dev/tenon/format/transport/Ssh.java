package dev.tenon.format.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.format.TenonException;
import dev.tenon.format.transport.settings.ControlSocket;
import dev.tenon.format.transport.settings.ShellLine;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Runs the ssh that git would run, so keys, agent, jump hosts and all of ~/.ssh/config work as they do for git. One
 * serves all of a command's connections to a host, and where it can, they share a login.
 */
final class Ssh implements Closeable {
    private static final int MAX_SETTINGS = 1 << 20;
    private static final String OPENSSH = "ssh";

    private final OwnGit git;
    private final List<String> command = new ArrayList<>();
    private final String host;
    private Optional<ControlSocket> socket = Optional.empty();

    private Ssh(Address address, OwnGit git, String line) throws IOException {
        this.git = git;
        host = (address.user().isEmpty() ? "" : address.user() + "@") + address.host();
        String program = git.variable("GIT_SSH").isEmpty() ? OPENSSH : git.variable("GIT_SSH");
        if (line.isEmpty()) {
            command.add(program);
        } else {
            program = new ShellLine(line).program();
            command.addAll(new ShellLine(line)
                    .command(git.environment(), git.config().home())
                    .orElseThrow(Ssh::noShell));
        }
        if (command.get(0).matches(".*[/\\\\].*")) {
            command.set(0, git.config().folder().resolve(command.get(0)).toString());
        }
        addOptions(variant(program), address.port());
    }

    static Exchange.Carrier to(Address address, OwnGit git) throws IOException {
        String line = git.setting("GIT_SSH_COMMAND", "core.sshCommand").strip();
        String name = List.of(OPENSSH, line, git.config().folder(), address.user(), address.authority())
                .toString();
        Ssh ssh = git.caller().held().get(name) instanceof Ssh known ? known : new Ssh(address, git, line);
        git.caller().held().put(name, ssh);
        String path = address.path().startsWith("/~") ? address.path().substring(1) : address.path();
        return new Exchange.Carrier() {
            @Override
            public Exchange open(String service) throws IOException {
                return ssh.open(service, path);
            }

            @Override
            public void reset() {
                ssh.logOut();
            }
        };
    }

    private static TenonException noShell() {
        return TenonException.badInput(
                "bad_setting",
                "GIT_SSH_COMMAND or git's core.sshCommand needs a shell, and there is no sh",
                "Install Git for Windows, or write the command in plain or quoted words.");
    }

    /** Empty for a wrapper of unknown make. */
    private String variant(String program) {
        String named = git.setting("GIT_SSH_VARIANT", "ssh.variant");
        if (!named.isEmpty() && !named.equals("auto")) {
            return named.matches("plink|putty|tortoiseplink|simple") ? named : OPENSSH;
        }
        String name = program.toLowerCase(Locale.ROOT).replaceAll(".*[/\\\\]|\\.exe$", "");
        return name.matches("ssh|plink|putty|tortoiseplink") ? name : "";
    }

    /** As for git, a wrapper counts as OpenSSH if it answers -G. Any other speaks git's older protocol. */
    private void addOptions(String variant, int port) throws IOException {
        if (variant.equals("tortoiseplink")) {
            command.add("-batch");
        }
        if (port > 0) {
            command.addAll(List.of(variant.matches(".*plink|putty") ? "-P" : "-p", String.valueOf(port)));
        }
        boolean isOpenSsh = variant.equals(OPENSSH);
        if (variant.isEmpty() || (isOpenSsh && ControlSocket.isPossible())) {
            Program trial = git.start(with("-G", "-v", host), git.environment());
            String settings = answer(trial);
            if (settings.lines().anyMatch(line -> line.startsWith("hostname "))) {
                isOpenSsh = true;
                if (ControlSocket.isPossible()
                        && !ControlSocket.isDecided(
                                settings, trial.remarks(), git.config().folder())) {
                    socket = ControlSocket.make();
                }
            }
        }
        if (isOpenSsh) {
            command.addAll(List.of("-o", "SendEnv=GIT_PROTOCOL"));
        }
        socket.ifPresent(shared -> command.addAll(shared.options()));
    }

    private List<String> with(String... arguments) {
        return Stream.concat(command.stream(), Stream.of(arguments)).toList();
    }

    private static String answer(Program program) throws IOException {
        try (program) {
            program.out().close();
            return new String(program.in().readNBytes(MAX_SETTINGS), UTF_8);
        }
    }

    private Exchange open(String service, String path) throws IOException {
        Map<String, String> variables = new HashMap<>(git.environment());
        if (service.equals(Exchange.FETCH)) {
            variables.put("GIT_PROTOCOL", "version=2");
        }
        return git.start(
                with(host, service + " '" + path.replace("'", "'\\''").replace("!", "'\\!'") + "'"), variables);
    }

    private void logOut() {
        try {
            if (socket.isPresent() && socket.get().isInUse()) {
                answer(git.start(with("-O", "exit", host), git.environment()));
            }
        } catch (IOException stuck) {
            // It ends by itself once it has been idle for a while.
        }
    }

    @Override
    public void close() throws IOException {
        logOut();
        if (socket.isPresent()) {
            socket.get().remove();
        }
    }
}
