package dev.tenon.format.transport;

import dev.tenon.format.Caller;
import dev.tenon.format.Reporter;
import dev.tenon.format.git.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The way from a local store to a location. Its links share settings and login, so a designer is asked once. */
public final class Route {
    private final Location location;
    private final Store local;
    private final Caller caller;
    private Optional<Exchange.Carrier> carrier = Optional.empty();

    public Route(Location location, Store local, Caller caller) {
        this.location = location;
        this.local = local;
        this.caller = caller;
    }

    public Link connect() throws IOException {
        Optional<Path> folder = location.folder();
        return folder.isPresent() ? new FolderLink(this, folder.get()) : byProtocol();
    }

    Link byProtocol() throws IOException {
        if (carrier.isEmpty()) {
            carrier = Optional.of(choose());
        }
        return new WireLink(location, local, carrier.get());
    }

    private Exchange.Carrier choose() throws IOException {
        OwnGit git = new OwnGit(local.folder(), caller.environment(), new WaitLimit(caller.environment()));
        Optional<Path> folder = location.folder();
        if (folder.isPresent()) {
            return service -> git.start(
                    List.of(
                            "git",
                            service.substring("git-".length()),
                            folder.get().toString()),
                    git.environment());
        }
        Address address = Address.parse(location.text());
        return switch (address.scheme()) {
            case "ssh" -> new Ssh(address, git);
            case "git" -> service -> Daemon.open(address, service, git.patience());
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
