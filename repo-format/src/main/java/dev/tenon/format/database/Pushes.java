package dev.tenon.format.database;

import dev.tenon.format.TenonException;
import dev.tenon.format.transport.Link;
import dev.tenon.format.transport.Location;
import dev.tenon.format.transport.Setback;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** The step that every loop of pushes repeats. */
final class Pushes {
    private Pushes() {}

    static Optional<TenonException> attempt(
            Link link, Location location, String branch, @Nullable ObjectId expected, ObjectId tip) {
        return attempt(link, location, List.of(new Link.Move(branch, expected, tip)));
    }

    /** Returns a failure after which the host may be asked again, and the push may even have landed. Throws any other. */
    static Optional<TenonException> attempt(Link link, Location location, List<Link.Move> moves) {
        Optional<TenonException> failure;
        try {
            failure = link.push(moves);
        } catch (IOException e) {
            failure = Optional.of(location.failure(e));
        }
        if (failure.isPresent() && Setback.of(failure.get()) == Setback.HALT) {
            throw failure.get();
        }
        return failure;
    }
}
