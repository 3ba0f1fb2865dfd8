package dev.tenon.format.transport;

import dev.tenon.format.Caller;
import dev.tenon.format.GitConfig;
import dev.tenon.format.GitPlace;
import dev.tenon.format.Reporter;
import dev.tenon.format.git.Store;
import dev.tenon.format.transport.settings.UrlRewrites;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * The way from a local store to a location, after git's rewriting of URLs. Its links share settings and login, so a
 * designer is asked once.
 */
public final class Route {
    private final Location location;
    private final Store local;
    private final Caller caller;
    private final Map<Location, Exchange.Carrier> carriers = new HashMap<>();

    public Route(Location location, Store local, Caller caller) {
        this.location = location;
        this.local = local;
        this.caller = caller;
    }

    /** The folder that is read for a location, if it leads to one. */
    public static Optional<Path> folderOf(Location location, Caller caller) {
        return target(location, caller, UrlRewrites::forReading).folder();
    }

    private static Location target(Location location, Caller caller, BiFunction<GitConfig, String, String> rewriting) {
        // Work on folders need not start git otherwise, and a workspace's own database is no remote.
        if (location.folder()
                .filter(folder ->
                        folder.endsWith(GitPlace.REPOSITORY) || !caller.git().mayMention("insteadof"))
                .isPresent()) {
            return location;
        }
        Location target = new Location(rewriting.apply(caller.git().talkingTo(location.text()), location.text()));
        return target.folder()
                .map(folder ->
                        new Location(caller.git().folder().resolve(folder).toString()))
                .orElse(target);
    }

    public Link connect() throws IOException {
        Location reading = target(location, caller, UrlRewrites::forReading);
        Location writing = target(location, caller, UrlRewrites::forWriting);
        return reading.equals(writing) ? connect(reading) : new SplitLink(connect(reading), () -> connect(writing));
    }

    private Link connect(Location target) throws IOException {
        Optional<Path> folder = target.folder();
        return folder.isPresent() ? new FolderLink(this, folder.get()) : byProtocol(target);
    }

    Link byProtocol(Location target) throws IOException {
        Exchange.Carrier carrier = carriers.get(target);
        if (carrier == null) {
            carrier = choose(target);
            carriers.put(target, carrier);
        }
        return new WireLink(location, local, carrier);
    }

    private Exchange.Carrier choose(Location target) throws IOException {
        WaitLimit patience = new WaitLimit(caller.environment());
        Optional<Path> folder = target.folder();
        if (folder.isPresent()) {
            return service -> new Program(
                    List.of(
                            "git",
                            service.substring("git-".length()),
                            folder.get().toString()),
                    local.folder(),
                    caller.environment(),
                    caller.programs(),
                    patience);
        }
        OwnGit git = new OwnGit(caller, caller.git().talkingTo(location.text()), patience);
        Address address = target.equals(location) ? Address.parse(target.text()) : Address.withSecret(target.text());
        return switch (address.scheme()) {
            case "ssh" -> Ssh.to(address, git);
            case "git" -> service -> Daemon.open(address, service, patience);
            case "http", "https" -> new Http(address, git);
            default -> throw Location.bad("Tenon cannot reach a location of the kind " + address.scheme() + "://");
        };
    }

    Location location() {
        return location;
    }

    Store local() {
        return local;
    }

    Reporter reporter() {
        return caller.reporter();
    }
}
